//! A run takes a few milliseconds, and with glibc's defaults a third of that goes to page faults.

/// A month's usual files fit in this. Only the part that is used becomes resident.
const HEAP_BYTES: usize = 24 << 20;

/// Has all threads share one heap, and asks for huge pages under it. These are hints, so a refusal
/// changes nothing.
#[expect(unsafe_code, reason = "the standard library has no call for either hint")]
pub fn prefer_huge_pages() {
    for (option, value) in [
        (libc::M_ARENA_MAX, 1),
        (libc::M_MMAP_THRESHOLD, HEAP_BYTES + 4096),
        (libc::M_TRIM_THRESHOLD, 2 * HEAP_BYTES),
    ] {
        // SAFETY: mallopt takes two plain numbers, and no other thread has started.
        unsafe { libc::mallopt(option, value as i32) };
    }
    // Freed again, this block stays at the top of the heap for everything that follows.
    let mut block: Vec<u8> = Vec::with_capacity(HEAP_BYTES);
    let start = block.as_ptr().align_offset(1 << 16);
    let pages = &mut block.spare_capacity_mut()[start..];
    // SAFETY: the range lies in `block`, and this advice changes neither its content nor its
    // protection.
    unsafe { libc::madvise(pages.as_mut_ptr().cast(), pages.len(), libc::MADV_HUGEPAGE) };
}
