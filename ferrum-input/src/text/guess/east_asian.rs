//! The encodings with two bytes to a character. Each standard put its everyday characters in one
//! block, so the bytes show how likely a character is.

use super::shape::is_void;
use super::{Charge, Cost, NONSENSE};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repertoire {
    ShiftJis,
    EucJp,
    Gbk,
    Big5,
    EucKr,
}

const IN_NAMES: Cost = 4.0;
const KANA: Cost = 4.5;
const EVERYDAY: Cost = 7.5;
const UNUSUAL: Cost = 11.0;

impl Repertoire {
    /// The characters that people's names have most.
    fn in_names(self) -> &'static str {
        match self {
            Self::ShiftJis | Self::EucJp => {
                "田藤山野川木井村本中小佐原大高松子島岡橋林石上崎谷鈴伊渡辺加吉美太郎一健花様"
            }
            Self::Gbk => {
                "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗郑梁谢宋唐伟芳娜敏静丽强军明华英文建国玉"
            }
            Self::Big5 => "陳林黃張李王吳劉蔡楊許鄭謝郭洪曾邱廖賴周雅婷怡君志明美玲家豪淑芬俊宏文",
            Self::EucKr => "김이박최정강조윤장임한오서신권황안송민지현수영준은진희미성우경호",
        }
    }

    fn price(self, lead: u8, trail: u8) -> Cost {
        match (self, lead, trail) {
            (Self::ShiftJis, 0x81, ..=0x7a)
            | (Self::ShiftJis, 0x82, _)
            | (Self::ShiftJis, 0x83, ..=0x96)
            | (Self::EucJp, 0xa4 | 0xa5, _)
            | (Self::EucJp | Self::Gbk | Self::EucKr, 0xa1 | 0xa3, 0xa1..=0xbf)
            | (Self::Big5, 0xa1, ..=0x7e) => KANA,
            (Self::ShiftJis, 0x88..=0x98, _)
            | (Self::EucJp, 0xb0..=0xcf, _)
            | (Self::Gbk, 0xb0..=0xd7, 0xa1..)
            | (Self::Big5, 0xa4..=0xc6, _)
            | (Self::EucKr, 0xb0..=0xc8, 0xa1..) => EVERYDAY,
            _ => UNUSUAL,
        }
    }

    pub(super) fn charge(self, mut bytes: &[u8], word: &str) -> Charge {
        let (mut charge, mut previous) = (Charge::default(), ' ');
        for character in word.chars() {
            let (length, cost) = match (character, bytes) {
                _ if character.is_ascii() => (1, 0.0),
                _ if is_void(character) => (1, 2.0 * NONSENSE),
                // Half-width katakana.
                ('\u{ff61}'..='\u{ff9f}', _) if self == Self::ShiftJis => (1, KANA),
                _ if self.in_names().contains(character) => (2, IN_NAMES),
                (_, [lead, trail, ..]) => (2, self.price(*lead, *trail)),
                _ => (1, UNUSUAL),
            };
            charge.add(cost);
            let pair = [previous, character];
            if pair.iter().any(char::is_ascii_alphabetic) && !pair.iter().all(char::is_ascii) {
                charge.add(5.0);
            }
            (bytes, previous) = (bytes.get(length..).unwrap_or_default(), character);
        }
        // An accent and the letter after it are often some character, in the midst of a Latin word.
        if word.matches(|it: char| !it.is_ascii()).count() == 1 && word.contains(char::is_lowercase)
        {
            charge.add(5.0);
        }
        charge
    }
}
