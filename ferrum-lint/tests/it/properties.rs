use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const PIECES: &str = "<a href='|<img src='|<p style='|<font size='|<td width='|' alt='|' class='|'>|<style>|</style>|<table>|</a>|<html>|\
    http://|https://|localhost|example.com|%25|%|&amp;|#|.|/|@|:|;|{|}|{{|}}|(|)|[|\\|\"|é|語|İ| |\n|!|A|127|-|+|\
    opacity:0|opacity:|color:|font-size:|background:url(|calc(|1e38|px|@media |::|display:flex";

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_html_is_checked_and_every_finding_has_a_fix(pieces in prop::collection::vec(prop::sample::select(PIECES.split('|').collect::<Vec<_>>()), 0..30)) {
        let findings = Linter::new().marketing().check(&import(&pieces.concat()))?;
        prop_assert!(findings.iter().all(|finding| finding.message().contains("; ")));
        prop_assert!(findings.is_sorted_by_key(|finding| std::cmp::Reverse(finding.severity())));
    }
}

#[test]
fn the_deepest_tree_and_css_fit_a_small_stack() {
    let run = || {
        let nest = (0..510)
            .fold(html! { <a href="#">"Orders"</a> }, |inner, _| html! { <div>{inner}</div> });
        assert_eq!(rules(&nest), [Rule::LinkEmpty]);
        for opening in ["a{", "a{top:f(", "@media all{"] {
            assert_eq!(
                rules(&html! { <style>{opening.repeat(20_000)}</style> }),
                [Rule::SizeOverLimit, Rule::StyleTooLarge][usize::from(opening == "a{")..]
            );
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}
