//! Prints figures as the rows of a Markdown table.

pub fn heading(title: &str) {
    println!("\n| {title} | Measured | Target |\n| --- | ---: | --- |");
}

pub fn figure(what: &str, value: f64, unit: &str) {
    println!("| {what} | {value:.2} {unit} | |");
}

pub fn at_least(what: &str, value: f64, unit: &str, target: f64) {
    against(what, value, unit, "at least", target, value >= target);
}

pub fn at_most(what: &str, value: f64, unit: &str, target: f64) {
    against(what, value, unit, "at most", target, value <= target);
}

fn against(what: &str, value: f64, unit: &str, bound: &str, target: f64, is_met: bool) {
    println!(
        "| {what} | {value:.2}{unit} | {bound} {target}{unit}{} |",
        if is_met { "" } else { ": MISSED" }
    );
}
