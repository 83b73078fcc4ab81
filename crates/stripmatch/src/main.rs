//! The `stripmatch` command.

fn main() -> std::process::ExitCode {
    stripmatch::run_command_line()
}
