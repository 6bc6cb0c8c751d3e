use std::path::Path;
use std::{fs, io};

use crate::{Message, SendError, SendErrorKind};

pub(super) fn create(folder: &Path) -> Result<(), SendError> {
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))
}

/// The file is named for the first recipient and the id, so a message sent again replaces itself.
pub(super) fn write(folder: &Path, message: &Message) -> Result<(), SendError> {
    let recipient = message.recipients().next().unwrap_or_default().chars().take(50);
    let recipient: String = recipient
        .map(|c| if c.is_alphanumeric() || "@.-+".contains(c) { c } else { '_' })
        .collect();
    let file = folder
        .join(format!("{recipient}-{}.eml", message.id().split('@').next().unwrap_or_default()));
    create(folder)?;
    fs::write(&file, message.to_eml()).map_err(|error| unwritable(&file, &error))
}

fn unwritable(path: &Path, error: &io::Error) -> SendError {
    SendErrorKind::Config
        .fault(format!("cannot write to {}: {error}", path.display()), "choose another folder")
}
