// Serves eigen.ts. Prints the milliseconds of a loop, the peak rate in GFLOP/s, or its version:
//   eigen matmul|solve <order> <calls> <folder with the files a and b, to which it adds x>
//   eigen peak <threads>
//   eigen
#include <Eigen/Dense>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

namespace {

using ByRows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

template <typename Call>
double Milliseconds(long calls, Call call) {
  const auto start = std::chrono::steady_clock::now();
  for (long made = 0; made < calls; ++made) {
    call();
    asm volatile("" ::: "memory");
  }
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
      .count();
}

Eigen::MatrixXd Read(const std::string& file, int rows, int cols) {
  ByRows matrix(rows, cols);
  std::ifstream(file, std::ios::binary)
      .read(reinterpret_cast<char*>(matrix.data()), matrix.size() * 8);
  return matrix;
}

double TimeLoop(bool multiplies, int order, long calls, const std::string& folder) {
  const Eigen::MatrixXd a = Read(folder + "/a", order, order);
  const Eigen::MatrixXd b = Read(folder + "/b", order, multiplies ? order : 1);
  const Eigen::VectorXd side = b.col(0);
  Eigen::MatrixXd product(order, order);
  Eigen::VectorXd solution(order);
  Eigen::PartialPivLU<Eigen::MatrixXd> lu(order);
  const double time = multiplies
                          ? Milliseconds(calls, [&] { product.noalias() = a * b; })
                          : Milliseconds(calls, [&] { solution = lu.compute(a).solve(side); });
  const ByRows x = multiplies ? ByRows(product) : ByRows(solution);
  std::ofstream(folder + "/x", std::ios::binary)
      .write(reinterpret_cast<const char*>(x.data()), x.size() * 8);
  return time;
}

// Enough independent sums, in the widest vectors, to keep every multiply-add unit busy.
double PeakRate(int threads) {
  using Vector [[gnu::vector_size(EIGEN_MAX_ALIGN_BYTES)]] = double;
  constexpr int kSums = 12;
  constexpr long kSteps = 300'000'000;
  const auto spin = [] {
    volatile double seed = 0.5;
    const Vector half = Vector{} + seed;
    Vector sums[kSums];
    for (int at = 0; at < kSums; ++at) sums[at] = half + static_cast<double>(at);
    for (long step = 0; step < kSteps; ++step) {
      for (Vector& sum : sums) sum = sum * half + half;
    }
    Vector total = {};
    for (const Vector& sum : sums) total += sum;
    for (unsigned lane = 0; lane < sizeof(Vector) / 8; ++lane) seed = total[lane];
  };
  const double time = Milliseconds(1, [&] {
    std::vector<std::thread> team;
    for (int member = 0; member < threads; ++member) team.emplace_back(spin);
    for (std::thread& member : team) member.join();
  });
  return 2.0 * threads * kSteps * kSums * (sizeof(Vector) / 8) / time / 1e6;
}

}  // namespace

int main(int count, char** words) {
  const std::vector<std::string> args(words + 1, words + count);
  if (args.empty()) {
    std::printf("%d.%d.%d\n", EIGEN_WORLD_VERSION, EIGEN_MAJOR_VERSION, EIGEN_MINOR_VERSION);
  } else if (args[0] == "peak") {
    std::printf("%g\n", PeakRate(std::stoi(args.at(1))));
  } else {
    std::printf("%g\n", TimeLoop(args[0] == "matmul", std::stoi(args.at(1)), std::stol(args.at(2)),
                                 args.at(3)));
  }
}
