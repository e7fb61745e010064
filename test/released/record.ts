// Adds what is new in the built package to exports.txt. It never drops a released fact.
import { builtSurface, missingFrom, releasedSurface, writeRecord } from './surface';

const built = builtSurface();
const lost = missingFrom(built, releasedSurface());
if (lost.length === 0) writeRecord(built);
else {
  console.error(`These were released and are gone or changed:\n${lost.join('\n')}`);
  console.error(
    'If old calls still work, as with a new optional argument, edit exports.txt by hand.',
  );
  process.exitCode = 1;
}
