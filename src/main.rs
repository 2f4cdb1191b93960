//! The `meant` command.

fn main() -> std::process::ExitCode {
    meant::run_command_line(std::env::args_os())
}
