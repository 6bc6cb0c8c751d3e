use cssparser::{ParseError, Parser};

/// What `read` makes of the block that the parser has just opened, or `None` if blocks nest deeper
/// than cssparser allows.
pub fn inside<'i, T>(
    parser: &mut Parser<'i>,
    read: impl FnOnce(&mut Parser<'i>) -> T,
) -> Option<T> {
    let mut result = None;
    let _ = parser.parse_nested_block(|parser| {
        result = Some(read(parser));
        Ok::<(), ParseError<()>>(())
    });
    result
}
