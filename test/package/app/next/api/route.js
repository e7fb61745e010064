import { answers } from '../answers';

export async function GET() {
  return new Response(await answers());
}
