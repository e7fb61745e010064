import type { Recipes } from '../recipe';

export default {
  '[sdcz]pttrf [sdcz]pttrs [sdcz]ptsv': {
    prepare: (problem) => problem.array('D').fill(() => 3 + problem.random.next()),
  },
} satisfies Recipes;
