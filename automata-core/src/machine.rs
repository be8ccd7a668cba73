//! What the hardware and the operating system offer: huge pages, prefetching, vector
//! instructions and the size of memory. Each has a portable fallback that changes no result.
//!
//! This is the only module with `unsafe` code. None of it reads or writes memory: it gives hints,
//! asks for numbers, and calls code that needs a CPU feature after detecting that feature.
#![allow(unsafe_code)]

/// Asks for the buffer of `vector` to be backed by huge pages. Page faults cost more than filling
/// the memory does, and a huge page takes one where small pages take 512.
pub(crate) fn advise_huge_pages<T>(vector: &Vec<T>) {
    #[cfg(target_os = "linux")]
    {
        const PAGE: usize = 4096;
        const WORTHWHILE: usize = 4 << 20;
        let bytes = vector.capacity() * size_of::<T>();
        if bytes >= WORTHWHILE {
            // Whole pages are named, so that the allocator's mapping stays in one piece and can
            // still grow in place.
            let start = vector.as_ptr().map_addr(|address| address & !(PAGE - 1));
            let length = vector.as_ptr().addr() + bytes - start.addr();
            // SAFETY: the pages are mapped, and this advice changes neither their contents nor
            // their protection. If it is refused, small pages serve.
            unsafe { libc::madvise(start.cast_mut().cast(), length, libc::MADV_HUGEPAGE) };
        }
    }
    #[cfg(not(target_os = "linux"))]
    let _ = vector;
}

/// Asks the allocator to give the system back the memory that it keeps from freed blocks.
pub(crate) fn return_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it takes no pointer, locks the allocator, and leaves every live block as it is.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// Tells glibc's allocator how to trade memory for time, for the rest of the process.
///
/// With ample memory, the heap begins with a stretch of huge pages that is never given back, which
/// saves most page faults of a short run. Otherwise each sizeable block is a mapping of its own, so
/// it grows without a copy and is given back when it is freed.
pub(crate) fn configure_allocator(is_memory_ample: bool) {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use libc::{M_MMAP_THRESHOLD, M_TOP_PAD, M_TRIM_THRESHOLD};

        /// glibc's own first value for the threshold of mappings, and for the heap's growth.
        const USUAL: i32 = 128 << 10;
        /// It holds all that minimising a DFA of a million states needs.
        const STRETCH: i32 = 64 << 20;
        // SAFETY: `mallopt` takes no pointer, locks the allocator, and leaves every block as it is.
        let set = |option, value| _ = unsafe { libc::mallopt(option, value) };
        if !is_memory_ample {
            return set(M_MMAP_THRESHOLD, USUAL);
        }
        // SAFETY: with 0, `sbrk` only tells where the heap ends.
        let end_of_heap = || unsafe { libc::sbrk(0) };
        let start = end_of_heap().map_addr(|address| address & !4095);
        set(M_MMAP_THRESHOLD, 4 << 20);
        set(M_TRIM_THRESHOLD, 2 * STRETCH);
        set(M_TOP_PAD, STRETCH);
        // A block that the heap has no room for makes it grow by the padding.
        drop(std::hint::black_box(Vec::<u8>::with_capacity(1 << 20)));
        set(M_TOP_PAD, USUAL);
        let length = end_of_heap().addr().saturating_sub(start.addr());
        // SAFETY: this advice changes neither the contents of pages nor their protection.
        unsafe { libc::madvise(start, length, libc::MADV_HUGEPAGE) };
    }
    #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
    let _ = is_memory_ample;
}

/// Starts to load `slice[index]` into the cache. The index may be out of bounds.
#[inline(always)]
pub(crate) fn prefetch<T>(slice: &[T], index: usize) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: a prefetch never faults, whatever the address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(slice.as_ptr().wrapping_add(index).cast()) }
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse")))]
    let _ = (slice, index);
}

/// Runs `work` compiled for the widest vector instructions that this CPU has. Only code that is
/// inlined into it gains, so the closure and what it calls are marked `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    {
        use std::is_x86_feature_detected as has;

        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512vl,avx512dq,avx512bw")]
        fn avx512<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt") {
            if has!("avx512f") && has!("avx512vl") && has!("avx512dq") && has!("avx512bw") {
                // SAFETY: each feature that `avx512` enables was just detected.
                return unsafe { avx512(work) };
            }
            // SAFETY: each feature that `avx2` enables was just detected.
            return unsafe { avx2(work) };
        }
    }
    work()
}

/// The bytes of physical memory, or the process's address-space limit if that is less.
pub(crate) fn addressable_memory() -> Option<u64> {
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: `getrlimit` writes only to `limit`, and `sysconf` takes no pointer.
        let (pages, page) = unsafe {
            libc::getrlimit(libc::RLIMIT_AS, &mut limit);
            (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE))
        };
        let physical = u64::try_from(pages).ok()?.checked_mul(u64::try_from(page).ok()?)?;
        Some(u128::from(physical).min(u128::from(limit.rlim_cur)) as u64)
    }
    #[cfg(not(any(target_os = "linux", target_os = "macos")))]
    None
}
