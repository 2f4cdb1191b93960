const { readFileSync } = require('node:fs');

fucntion loadSettings(path) {
  return JSON.pasre(readFileSync(path, 'utf8'));
}

module.exports = { loadSettings };
