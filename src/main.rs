//! The `basiq` program.

#[global_allocator]
static ALLOCATOR: basiq::cli::Allocator = basiq::cli::Allocator;

fn main() -> std::process::ExitCode {
    basiq::cli::main(&basiq::Plugins::default())
}
