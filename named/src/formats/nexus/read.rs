//! The blocks and commands of NEXUS. Its trees are Newick.

use std::collections::BTreeSet;

use super::taxa::{Taxa, Word};
use crate::error::{Cause, Error, LISTED, Result, excerpt};
use crate::formats::newick::lexer::Lexer;
use crate::formats::newick::read::Parser;
use crate::formats::reading::options::{Opening, Remarks};
use crate::io::input::Text;
use crate::note::{NoteKind, Tally};
use crate::sink::{ForestSink, Preamble};
use crate::spelling::MAX_NAME_BYTES;

/// The commands in a TAXA or TREES block that only tie blocks together.
const BOOKKEEPING: [&str; 3] = ["dimensions", "blockid", "id"];

pub fn read(text: &mut Text, sink: &mut dyn ForestSink, remarks: &mut Remarks) -> Result<()> {
    let mut file = File {
        parser: Parser::new(Lexer::new(text, sink.keeps_details())),
        taxa: Taxa::default(),
        skipped: BTreeSet::new(),
        loose_comments: Tally::default(),
        trees: 0,
    };
    let mut is_ended = true;
    while let Some(word) = file.command()? {
        if word.is("begin") {
            is_ended = file.block(sink)?;
        } else if !word.is("#nexus") {
            file.skip_command(format!("the command {}", excerpt(&word.text)))?;
        }
    }
    if file.trees == 0 {
        return Err(Cause::NoTreesBlock.into());
    }
    if !file.skipped.is_empty() {
        let more = if file.skipped.len() > LISTED { " and more" } else { "" };
        let skipped = file.skipped.into_iter().take(LISTED).collect::<Vec<_>>().join(", ");
        remarks.notes.push(NoteKind::LeftOut.note(format!("skipped {skipped}{more}")));
    }
    if !is_ended {
        remarks.notes.push(NoteKind::Doubtful.note(
            "the last block has no `END;`, so the file may be cut short, or its last tree may lack a `;`",
        ));
    }
    remarks.notes.extend(
        file.loose_comments.into_note(NoteKind::LeftOut, |comment| {
            format!("left out {comment}, a comment outside the trees")
        }),
    );
    remarks.notes.extend(file.taxa.into_notes());
    // In NEXUS a leaf is often a number, so one after a whole length does not suggest a decimal comma.
    file.parser.decimal_comma = None;
    file.parser.finish(remarks);
    Ok(())
}

struct File<'r, 'a> {
    parser: Parser<'r, 'a>,
    taxa: Taxa,
    skipped: BTreeSet<String>,
    loose_comments: Tally,
    trees: u64,
}

impl File<'_, '_> {
    /// Reads a block, starting at its name. Returns false if the file ends inside it.
    fn block(&mut self, sink: &mut dyn ForestSink) -> Result<bool> {
        let name = self.word("the name of a block")?;
        self.expect(';', "`;` after the block's name")?;
        let is_read = name.is("trees") || name.is("taxa");
        if !is_read {
            self.skipped.insert(format!("the block {}", excerpt(&name.text.to_uppercase())));
        }
        self.taxa.has_unread_matrix |= name.is("data") || name.is("characters");
        self.taxa.start_block();
        let mut title = Word::default();
        loop {
            let command = if is_read { self.command()? } else { self.skipped_command()? };
            match command {
                None => return Ok(false),
                Some(word) if word.is("end") || word.is("endblock") => return Ok(true),
                // This block has no `END;`. If `BEGIN` were skipped as a command, the next block would be lost without a note.
                Some(word) if word.is("begin") => {
                    return Err(self.unexpected("`END;` before the next block", "BEGIN"));
                }
                Some(_) if !is_read => self.skip_to_semicolon()?,
                Some(word) if word.is("tree") || word.is("utree") => self.tree(word.is("utree"), sink)?,
                Some(word) if word.is("translate") => self.translate()?,
                Some(word) if word.is("taxlabels") => self.taxlabels(&title)?,
                Some(word) if word.is("title") => {
                    title = self.name("the block's title")?;
                    self.skip_to_semicolon()?
                }
                Some(word) if word.is("link") => self.link()?,
                Some(word) if BOOKKEEPING.iter().any(|command| word.is(command)) => {
                    self.skip_to_semicolon()?
                }
                Some(word) => self.skip_command(format!("the command {}", excerpt(&word.text)))?,
            }
        }
    }

    fn tree(&mut self, is_unrooted: bool, sink: &mut dyn ForestSink) -> Result<()> {
        // A star marks the default tree.
        if self.parser.lexer.skip_blanks()? == Some('*') {
            self.parser.lexer.text.skip('*');
        }
        let mut title = Word::default();
        while self.parser.lexer.skip_blanks()? != Some('=') {
            let word = self.word("`=` after the tree's name")?;
            let space = if title.text.is_empty() { "" } else { " " };
            title = Word { text: title.text + space + &word.text, ..word };
            if title.text.len() > MAX_NAME_BYTES {
                return Err(Cause::NameTooLong.at(self.parser.lexer.text.place()));
            }
        }
        let lexer = &mut self.parser.lexer;
        lexer.text.skip('=');
        let title_comments = std::mem::take(&mut lexer.comments);
        lexer.skip_blanks()?;
        let mut comments = std::mem::take(&mut lexer.comments);
        if is_unrooted && !comments.to_ascii_uppercase().contains("[&U]") {
            comments.insert_str(0, "[&U]");
        }
        self.trees += 1;
        let preamble =
            Preamble { title: title.label(), title_comments: &title_comments, comments: &comments };
        let keeps_names = sink.keeps_details();
        sink.add_tree(preamble, &mut |sink| {
            self.parser.tree(Opening::default(), &mut self.taxa.translator(sink, keeps_names))
        })
    }

    fn translate(&mut self) -> Result<()> {
        while self.peek_token()? != Some(';') {
            let (place, key) = (self.parser.lexer.text.place(), self.word("a key of the translate table")?);
            let name = self.name("a taxon's name")?;
            if !self.taxa.translate(&key.text, name) {
                return Err(Cause::TranslatedTwice(excerpt(&key.text)).at(place));
            }
            if self.peek_token()? != Some(';') {
                self.expect(',', "`,` or `;` in the translate table, or quotes round a name with spaces")?;
            }
        }
        Ok(())
    }

    /// Reads pairs such as `TAXA = birds`.
    fn link(&mut self) -> Result<()> {
        let mut is_taxa = false;
        while let Some(symbol) = self.peek_token()?.filter(|&symbol| symbol != ';') {
            if "=,".contains(symbol) {
                self.parser.lexer.text.skip(symbol);
                continue;
            }
            let word = self.read_until(";,[=", "a block and its title")?;
            if std::mem::replace(&mut is_taxa, word.is("taxa")) {
                self.taxa.link(&word);
            }
        }
        Ok(())
    }

    fn taxlabels(&mut self, title: &Word) -> Result<()> {
        let mut names = Vec::new();
        loop {
            match self.peek_token()? {
                Some(';') => break,
                Some(',') => self.parser.lexer.text.skip(','),
                _ => names.push(self.name("a taxon's name, or `;`")?),
            }
        }
        self.taxa.list(title, names);
        Ok(())
    }

    /// The first word of the next command, if there is one.
    fn command(&mut self) -> Result<Option<Word>> {
        while self.peek_token()? == Some(';') {
            self.parser.lexer.text.skip(';');
        }
        self.parser.lexer.text.peek()?.map(|_| self.word("a NEXUS command")).transpose()
    }

    /// As [`Self::command`], in a block that is skipped. A command there may start with anything, and then gives an empty word.
    fn skipped_command(&mut self) -> Result<Option<Word>> {
        let next = self.parser.lexer.skip_blanks()?;
        self.parser.lexer.comments.clear();
        next.map(|c| if c.is_ascii_alphabetic() { self.word("a word") } else { Ok(Word::default()) })
            .transpose()
    }

    fn skip_command(&mut self, description: String) -> Result<()> {
        if self.skipped.len() <= LISTED {
            self.skipped.insert(description);
        }
        self.skip_to_semicolon()
    }

    /// Passes the rest of a command. A quote inside a word, as in `5'UTR`, opens nothing.
    fn skip_to_semicolon(&mut self) -> Result<()> {
        let lexer = &mut self.parser.lexer;
        while let Some(c) = lexer.skip_blanks()? {
            let start = lexer.text.place();
            lexer.comments.clear();
            lexer.text.skip(c);
            match c {
                ';' => break,
                '=' => {}
                '\'' | '"' => {
                    lexer
                        .text
                        .skip_while(|next| next != c)?
                        .ok_or_else(|| Cause::Unclosed("quote").at(start))?;
                    lexer.text.skip(c);
                }
                _ => _ = lexer.text.skip_while(|c| !c.is_whitespace() && !";[=".contains(c))?,
            }
        }
        Ok(())
    }

    /// Peeks past white space, and past comments that belong to no tree.
    fn peek_token(&mut self) -> Result<Option<char>> {
        let lexer = &mut self.parser.lexer;
        lexer.text.skip_while(char::is_whitespace)?;
        let (start, next) = (lexer.text.place(), lexer.skip_blanks()?);
        if !lexer.comments.is_empty() {
            self.loose_comments.add(start, &std::mem::take(&mut lexer.comments));
        }
        Ok(next)
    }

    fn expect(&mut self, symbol: char, expected: &'static str) -> Result<()> {
        match self.peek_token()? {
            Some(c) if c == symbol => {
                self.parser.lexer.text.skip(c);
                Ok(())
            }
            found => Err(self.unexpected(expected, &String::from_iter(found))),
        }
    }

    fn word(&mut self, expected: &'static str) -> Result<Word> {
        self.read_until(";,[=(", expected)
    }

    /// Reads the name of a taxon. Programs put all kinds of punctuation in a taxon's name without quoting it.
    fn name(&mut self, expected: &'static str) -> Result<Word> {
        self.read_until(";,[", expected)
    }

    fn read_until(&mut self, delimiters: &str, expected: &'static str) -> Result<Word> {
        let lexer = &mut self.parser.lexer;
        if let Some(quote @ ('\'' | '"')) = lexer.skip_blanks()? {
            return lexer
                .read_quoted_label(quote, true)
                .map(|()| Word { text: lexer.label.clone(), is_quoted: true });
        }
        let (start, mut text) = (lexer.text.place(), String::new());
        while let Some(c) = lexer.text.peek()?.filter(|&c| !c.is_whitespace() && !delimiters.contains(c)) {
            lexer.text.skip(c);
            text.push(c);
            if text.len() > MAX_NAME_BYTES {
                return Err(Cause::NameTooLong.at(start));
            }
        }
        if text.is_empty() {
            let found = String::from_iter(lexer.text.peek()?);
            return Err(self.unexpected(expected, &found));
        }
        Ok(Word { text, is_quoted: false })
    }

    fn unexpected(&self, expected: &'static str, found: &str) -> Error {
        Cause::unexpected(expected, found).at(self.parser.lexer.text.place())
    }
}
