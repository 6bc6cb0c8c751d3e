//! Ferrum's side of `smtp.py`. It prints a message, and then for each number that it reads, sends
//! the message so often and prints the seconds that took.

use std::time::Instant;
use std::{env, io};

use ferrum_benches::receipt::Receipt;
use ferrum_send::{Draft, Mailer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mailer = Mailer::from_url(&env::args().nth(1).ok_or("run this through smtp.py")?)?;
    let message =
        Draft::new("orders@example.com").to("ada@example.com").build(&Receipt::with_items(10))?;
    println!("{}", message.to_eml().iter().map(|byte| format!("{byte:02x}")).collect::<String>());
    mailer.verify()?;
    for count in io::stdin().lines() {
        let (count, start): (u32, _) = (count?.parse()?, Instant::now());
        (0..count).try_for_each(|_| mailer.send(&message).map(drop))?;
        println!("{}", start.elapsed().as_secs_f64());
    }
    Ok(())
}
