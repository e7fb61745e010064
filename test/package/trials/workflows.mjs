// GitHub's workflows, which cannot be run here.
import { root } from '../../../scripts/setup/shell.mjs';
import { filesBelow } from '../../../scripts/setup/stamps.mjs';
import { fromCondaForge } from './conda.mjs';
import { shell } from './support.mjs';

const actionlint = fromCondaForge('actionlint', 'bin/actionlint');
const shellcheck = fromCondaForge('shellcheck', 'bin/shellcheck');

export default {
  workflows() {
    shell(root, [actionlint(), '-shellcheck', shellcheck(), ...filesBelow('.github/workflows')]);
  },
};
