//! Gives the shared library the name that programs record when they link to it, and keeps it loaded.
//!
//! Cargo hands `rustc-link-arg-cdylib` on to any `cdylib` that depends on this crate, while
//! `rustc-link-arg` stays in this package.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key: &str| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("VENDOR") == "apple" {
        println!("cargo::rustc-link-arg=-Wl,-install_name,@rpath/libgraphiso.1.dylib");
    } else if target("FAMILY") == "unix" {
        println!("cargo::rustc-link-arg=-Wl,-soname,libgraphiso.so.1");
        // To start threads, each loaded copy of Rust's standard library takes a thread-local key for
        // good, and it aborts when none is left.
        println!("cargo::rustc-link-arg=-Wl,-z,nodelete");
    }
}
