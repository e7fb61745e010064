/* global document, window */
const { ipcRenderer } = require('electron');

window.addEventListener('DOMContentLoaded', () => {
  const result = document.querySelector('output');
  document.querySelector('button').addEventListener('click', async () => {
    result.textContent = 'Solving...';
    const { failure, milliseconds, largestError } = await ipcRenderer.invoke('solve', 2000);
    result.textContent =
      failure ?? `${Math.round(milliseconds)} ms, largest error ${largestError.toExponential(1)}`;
  });
});
