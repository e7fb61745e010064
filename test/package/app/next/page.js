import { connection } from 'next/server';
import { answers } from './answers';

export default async function Page() {
  // Or the page would be computed by the build alone.
  await connection();
  return answers();
}
