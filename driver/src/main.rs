fn main() -> std::process::ExitCode {
    minic::run_command_line()
}
