// Reads a JSON list of texts, and prints the ranking that VS Code's detector gives each. The argument is the folder
// in which the detector is installed.
const fs = require("node:fs");
const { ModelOperations } = require(`${process.argv[2]}/node_modules/@vscode/vscode-languagedetection`);

async function main() {
  const model = new ModelOperations();
  const rankings = [];
  for (const text of JSON.parse(fs.readFileSync(0, "utf8"))) {
    rankings.push(await model.runModel(text));
  }
  console.log(JSON.stringify(rankings));
}

main();
