// Checks that Lua files are formatted, or formats them with --write.
// StyLua's WebAssembly build needs neither a compiler nor a download of its own, but it has no command line.
const fs = require("node:fs");
const { Config, IndentType, OutputVerification, formatCode } = require("@johnnymorganz/stylua");

const write = process.argv.includes("--write");
for (const path of process.argv.slice(2).filter((argument) => argument !== "--write")) {
  const config = Config.new();
  config.indent_type = IndentType.Spaces;
  config.indent_width = 2;
  const source = fs.readFileSync(path, "utf8");
  const formatted = formatCode(source, config, undefined, OutputVerification.Full);
  if (formatted !== source && write) {
    fs.writeFileSync(path, formatted);
  } else if (formatted !== source) {
    console.error(`${path} is not formatted; run \`.ci/run format\``);
    process.exitCode = 1;
  }
}
