//! The program's allocator: mimalloc, and an answer in place of an abort when the system has no more memory.

use std::alloc::{GlobalAlloc, Layout};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use mimalloc::MiMalloc;

use crate::run::note_failed_allocation;

static STARTED: AtomicBool = AtomicBool::new(false);

/// A fast allocator with which the command line says `MemoryOut` when an allocation fails, as under `ulimit -v`.
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: basiq::cli::Allocator = basiq::cli::Allocator;
/// # fn main() {}
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Allocator;

/// While it lives, the process gets no new huge pages. Clearing them takes longer than a small problem does.
pub(super) struct SmallPages {
    #[cfg(target_os = "linux")]
    is_ours: bool,
}

impl SmallPages {
    pub fn begin() -> Self {
        Self {
            #[cfg(target_os = "linux")]
            is_ours: rustix::thread::transparent_huge_pages_are_disabled() == Ok(false)
                && rustix::thread::disable_transparent_huge_pages(true).is_ok(),
        }
    }
}

impl Drop for SmallPages {
    fn drop(&mut self) {
        #[cfg(target_os = "linux")]
        if self.is_ours {
            let _ = rustix::thread::disable_transparent_huge_pages(false);
        }
    }
}

/// Rust allocates before `main`, where nothing else can keep the first block off a huge page.
#[cold]
fn start() -> SmallPages {
    STARTED.store(true, Relaxed);
    SmallPages::begin()
}

#[inline]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        note_failed_allocation();
    }
    block
}

// SAFETY: each call goes to mimalloc with its arguments unchanged, and its result comes back unchanged.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let _small_pages = (!STARTED.load(Relaxed)).then(start);
        checked(unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { MiMalloc.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}
