// The main process: passes requests from the window to the utility process, and answers back.
const path = require('node:path');
const { app, BrowserWindow, ipcMain, utilityProcess } = require('electron');

function startSolver() {
  const solver = utilityProcess.fork(path.join(__dirname, 'solver.js'));
  const waiting = new Map();
  let requests = 0;
  solver.on('message', (reply) => {
    waiting.get(reply.id)(reply);
    waiting.delete(reply.id);
  });
  return (n) =>
    new Promise((resolve) => {
      waiting.set(++requests, resolve);
      solver.postMessage({ id: requests, n });
    });
}

app.whenReady().then(() => {
  const solve = startSolver();
  ipcMain.handle('solve', (_event, n) => solve(n));
  const webPreferences = { preload: path.join(__dirname, 'preload.js') };
  new BrowserWindow({ width: 480, height: 200, webPreferences }).loadFile('index.html');
});

app.on('window-all-closed', () => app.quit());
