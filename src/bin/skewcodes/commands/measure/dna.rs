//! `skewcodes dna`

use std::ops::ControlFlow;

use serde::Serialize;
use serde_json::{Value, json};
use skewcodes::ErrorKind;
use skewcodes::analysis::dna::{DnaCode, Mirror, MirrorDistance};

use crate::input;
use crate::output::{self, Exit, Result, Stream};
use crate::session::Session;

/// Read a code as DNA strands: closure under reverse and complement, GC content and distances
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  skewcodes dna \"cyclic(5, 1+wx+x^2, ring=F4)\" --letters \"0=A, 1=T, w=C, 1+w=G\"\n  \
    skewcodes dna \"cyclic(5, 1+wx+x^2, ring=F4)\" --fasta --gc 2"
)]
pub struct Args {
    /// A file with a generator matrix, - for standard input, or a recipe
    code: String,
    /// The letters of each element of the ring, or of the four symbols of the Gray image [default: 0=A, 1=T, w=C, 1+w=G
    /// over F4; 0=A, 1=G, 2=T, 3=C over Z4, and so with u for 2 over F2+uF2]
    #[arg(long, value_name = "TABLE")]
    letters: Option<String>,
    /// Say only which maps keep the strands
    #[arg(long, conflicts_with = "fasta")]
    closure: bool,
    /// List the strands, as FASTA
    #[arg(long)]
    fasta: bool,
    /// With --fasta, only the strands that have so many letters G and C
    #[arg(long, value_name = "COUNT", requires = "fasta")]
    gc: Option<usize>,
    /// Leave out no figure for taking more than a minute
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    ring: input::CodeFlags,
}

/// The figures so far. Text shows each as it comes.
struct Report<'a> {
    session: &'a Session,
    json: Value,
    is_complete: bool,
}

impl Report<'_> {
    /// A figure that is out of reach is null, and `not_known` says why.
    fn add<T: Serialize>(
        &mut self,
        key: &str,
        found: skewcodes::Result<T>,
        text: impl Fn(&T) -> String,
    ) -> Result {
        self.json[key] = json!(found.as_ref().ok());
        let text = match found {
            Ok(found) => text(&found),
            Err(error) if matches!(error.kind(), ErrorKind::Stopped | ErrorKind::TooLarge) => {
                self.is_complete &= error.kind() != ErrorKind::Stopped;
                let why = error.message().replace("it is forced", "--force is given");
                self.json["not_known"][key] = why.as_str().into();
                format!("not known: {why}")
            }
            Err(error) => return Err(error.into()),
        };
        if self.session.json { Ok(()) } else { say!("{:29}{text}", key.replace('_', " ")) }
    }
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let (code, control) =
            (session.build(|| input::code(&self.code, &self.ring))?.code, &session.control);
        let dna = session
            .build(|| {
                DnaCode::new(&code, self.letters.as_deref())
                    .map_err(|error| error.within("--letters"))
            })?
            .force(self.force);
        if self.fasta {
            return self.list(&dna, session);
        }
        let mut report = Report { session, json: json!({}), is_complete: true };
        let answer = |holds: &bool| if *holds { "yes" } else { "no" }.to_owned();
        let closed = |holds: &bool| if *holds { "closed" } else { "not closed" }.to_owned();
        let number = |d: &Option<usize>| d.map_or("none".to_owned(), |d| d.to_string());
        report.add("letters", Ok(dna.letters().to_string()), String::clone)?;
        report.add("additive", Ok(dna.is_additive()), answer)?;
        report.add("length", Ok(dna.length()), usize::to_string)?;
        report.add("size", Ok(dna.size().to_string()), String::clone)?;
        for mirror in [Mirror::Reverse, Mirror::Complement, Mirror::ReverseComplement] {
            report.add(mirror.name(), dna.is_closed_under(mirror, control), closed)?;
        }
        if !self.closure {
            let counts = dna.gc_counts(control).map(|counts| {
                Vec::from_iter(counts.iter().map(|(gc, count)| (*gc, count.to_string())))
            });
            report.add("gc", counts, |counts| {
                Vec::from_iter(counts.iter().map(|(gc, count)| format!("{gc}: {count}"))).join(", ")
            })?;
            report.add("d", dna.distance(control), number)?;
            let conventions = |found: &MirrorDistance| {
                let [without, nonzero] = [found.without_self, found.nonzero].map(|d| number(&d));
                format!(
                    "{} with a strand against itself, {without} without, {nonzero} where it is not 0",
                    found.with_self
                )
            };
            for mirror in [Mirror::Reverse, Mirror::ReverseComplement] {
                report.add(
                    &format!("{}_distance", mirror.name()),
                    dna.mirror_distance(mirror, control),
                    conventions,
                )?;
            }
            report.add("edit_distance", dna.edit_distance(control), number)?;
        }
        if session.json {
            output::json(&report.json)?;
        }
        Ok(Exit::done_if(report.is_complete))
    }

    fn list(&self, dna: &DnaCode, session: &Session) -> Result<Exit> {
        let (mut out, mut written, mut count) = (Stream::new(), Ok(()), 0u64);
        let listed = dna.strands(self.gc, &session.control, &mut |strand| {
            count += 1;
            written = match session.json {
                true => out.line(format_args!("{}", json!({"strand": strand}))),
                false => out.line(format_args!(">strand{count}\n{strand}")),
            };
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written.and(out.flush())?;
        listed.map_err(super::weights::name_flags)?;
        if count == 0 {
            note!("there is no such strand");
        }
        Ok(Exit::Done)
    }
}
