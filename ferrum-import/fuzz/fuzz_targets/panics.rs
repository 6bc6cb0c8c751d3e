/// libfuzzer-sys aborts at any panic, even those of lightningcss that ferrum-css catches. Without
/// its hook it still aborts at one that nothing catches.
pub(crate) fn allow_caught() {
    drop(std::panic::take_hook());
}
