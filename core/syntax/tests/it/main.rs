mod edits;
mod encodings;
mod markup;
mod reading;
mod updates;
