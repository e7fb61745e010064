# Asks FindLAPACK on behalf of both builds; scripts/setup/backend.mjs reads the answer.
cmake_minimum_required(VERSION 3.19)
project(find_lapack C CXX)
find_package(LAPACK REQUIRED)
message(STATUS "LAPACK_LIBRARIES=${LAPACK_LIBRARIES}")
