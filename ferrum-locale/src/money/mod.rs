mod amount;
mod currency;
mod formats;

pub use amount::Money;
pub use currency::Currency;
pub(crate) use formats::Formats;
