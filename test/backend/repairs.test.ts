import path from 'node:path';
import { backend } from 'lapack-native';
import { listRepairs } from '../support/repairs';

// `npm run test:repairs` shows that these tests fail without their repairs.
test('every repair has a file of its own, and a test that stands for it', () => {
  const repairs = listRepairs(path.join(__dirname, '../..'));
  expect(repairs.map(({ name }) => name)).toEqual(expect.arrayContaining([...backend().repairs]));
  expect(repairs.filter(({ testFiles }) => testFiles.length === 0)).toEqual([]);
  expect(new Set(repairs.map(({ source }) => source)).size).toBe(repairs.length);
});
