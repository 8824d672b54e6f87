//! `ett run`

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::PathBuf;

use indicatif::ProgressBar;

use super::console;
use super::input::{Either, GraphChoice, Source};
use super::output::Output;
use super::terminal::Escaping;
use crate::error::{Cause, Error, Result};
use crate::files::{is_standard_stream, with_input};
use crate::script;

const COMMANDS: &str = "\
A script has one command a line, and # comments. Give a vertex by name, quoted if need be, or as @id.

Updates print nothing:
  link A B [LENGTH] hang A's tree under B
  cut A B           remove the edge between A and B
  set-length A B X  give the edge between A and B the length X, or none
  reroot A          make A the root of its tree; no label or comment moves
  add-vertex A      add an isolated vertex named A
  remove-vertex A   remove an isolated vertex
  set A X           set A's value, a 64-bit integer that starts at 0
  add A X           add X to A's value

Queries print one line:
  connected A B     true or false
  components        how many trees or components there are
  component A       the vertices of A's tree or component
  is-bridge A B     whether cutting the edge between A and B would part them
  size A            how many vertices A's tree has
  side A B          how many are on A's side of the edge between A and B
  sum A             the sum of the values in A's tree
  side-sum A B      the sum on A's side of the edge between A and B
  neighbors A       A's parent, then its children
  children A        A's children
  leaves A          the leaves below A
  depth A           how many edges lie between A and its root
  distance A B      how many edges lie between A and B; `length` adds up their lengths
  length A B        the sum of the lengths between A and B
  path A B          the vertices from A to B
  parent A [ROOT]   A's parent, or none
  mrca A B...       the most recent common ancestor of any number of vertices
  lca A B [ROOT]    the lowest common ancestor of A and B under ROOT; `mrca` takes more vertices

On a graph, link and cut insert and remove an edge, size and sum are those of A's component, and path
is any path. What needs a root, a side or a length is refused there.

Examples:
  echo 'length Tyto_alba Bubo_bubo' | ett run owls.nwk
  ett run tree.ett edits.txt -o tree.ett";

/// Run a script of updates and queries on a forest or a graph
#[derive(clap::Args)]
#[command(after_help = COMMANDS)]
pub struct Run {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    graph: GraphChoice,
    /// The commands, or - for standard input
    #[arg(default_value = "-", help_heading = None)]
    script: PathBuf,
    /// Save the result as a snapshot, if the script succeeds
    #[arg(short, long, value_name = "OUT", help_heading = None)]
    output: Option<PathBuf>,
    /// Print each command, after `> `, before its answer
    #[arg(long, help_heading = None)]
    echo: bool,
}

impl Run {
    pub fn run(self) -> Result<()> {
        if is_standard_stream(&self.source.file) && is_standard_stream(&self.script) {
            return Err(
                Cause::Arguments("the forest and the script cannot both come from standard input").into()
            );
        }
        if self.output.as_deref().is_some_and(is_standard_stream) {
            return Err(Cause::Arguments("standard output carries the answers; give -o a file's name").into());
        }
        let inputs = self.source.inputs(Some(&self.script));
        let output = self.output.as_deref().map(|path| Output::for_snapshot(path, &inputs)).transpose()?;
        let mut loaded = self.source.load_or_graph(&self.graph, |reader, input| reader.read(input))?;
        let mut answers =
            Answers { out: console::stdout(), ignores_closed_pipe: output.is_some(), any_given: false };
        match &mut loaded {
            Either::Forest(forest) => self.run_script(forest, &mut answers),
            Either::Graph(graph) => self.run_script(&mut **graph, &mut answers),
        }?;
        if let Some(output) = output {
            if answers.any_given {
                output.refuse_standard_output()?;
            }
            self.source.note(&match loaded {
                Either::Forest(forest) => output.save(forest),
                Either::Graph(graph) => output.save_graph(*graph),
            }?);
        }
        Ok(())
    }

    fn run_script(&self, target: &mut dyn script::Target, answers: &mut Answers) -> Result<()> {
        let is_typed = is_standard_stream(&self.script) && io::stdin().is_terminal();
        let progress = if is_typed {
            console::note(
                "type one command a line, and Ctrl-D to finish; `ett run --help` lists the commands",
            );
            ProgressBar::hidden()
        } else {
            console::progress_beside_results("running")
        };
        let on_failure = |error: Error| {
            if !is_typed {
                return Err(error);
            }
            console::report(&error);
            Ok(())
        };
        let mut out = console::buffered(answers);
        let notes = with_input(&self.script, &progress, |input| {
            script::run(target, input, &mut out, self.echo, on_failure)
        })?;
        self.source.note(&notes);
        Ok(())
    }
}

/// Standard output. A script whose result is to be saved carries on when nobody reads its answers.
struct Answers {
    out: Escaping<io::Stdout>,
    ignores_closed_pipe: bool,
    any_given: bool,
}

impl Answers {
    /// Replaces the error of a closed pipe by `instead`, if the script is to carry on.
    fn tolerate_closed_pipe<T>(&self, result: io::Result<T>, instead: T) -> io::Result<T> {
        match result {
            Err(error) if self.ignores_closed_pipe && error.kind() == ErrorKind::BrokenPipe => Ok(instead),
            result => result,
        }
    }
}

impl Write for Answers {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.any_given |= !bytes.is_empty();
        let written = self.out.write(bytes);
        self.tolerate_closed_pipe(written, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = self.out.flush();
        self.tolerate_closed_pipe(flushed, ())
    }
}
