//! Regular expressions that simplify themselves as state elimination builds them.

use std::rc::Rc;

use crate::alphabet::units::UnitSet;
use crate::collect::IntoVec;
use crate::show::label::Labeller;

#[derive(Debug, PartialEq, Eq)]
enum Kind {
    Set(UnitSet),
    /// Never one part, and no part is a sequence. With none, the empty string.
    Sequence(Vec<Term>),
    /// Two or more branches, none of them a choice or empty.
    Choice(Vec<Term>),
    Repeat(Term, u32, Option<u32>),
}

#[derive(Debug)]
struct Data {
    kind: Kind,
    text: String,
    depth: usize,
}

/// An expression with its text. Terms that read the same are equal.
#[derive(Clone, Debug)]
pub(crate) struct Term(Rc<Data>);

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl Eq for Term {}

impl Term {
    pub(crate) fn set(set: UnitSet, labeller: &mut Labeller) -> Self {
        let text = labeller.label(&set);
        Self(Rc::new(Data { kind: Kind::Set(set), text, depth: 0 }))
    }

    pub(crate) fn empty() -> Self {
        Self::sequence(Vec::new())
    }

    pub(crate) fn text(&self) -> &str {
        &self.0.text
    }

    /// An upper bound on the nesting that a parser sees.
    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    /// The text, in brackets if it is a choice.
    pub(crate) fn factor_text(&self) -> String {
        match self.0.kind {
            Kind::Choice(_) => format!("(?:{})", self.text()),
            _ => self.text().into(),
        }
    }

    fn sequence(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let text = parts.iter().map(Self::factor_text).collect();
        let depth = parts.iter().map(|part| part.depth() + 1).max().unwrap_or(0);
        Self(Rc::new(Data { kind: Kind::Sequence(parts), text, depth }))
    }

    fn parts(&self) -> &[Self] {
        match &self.0.kind {
            Kind::Sequence(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The term as a repetition, if only of one round.
    fn rounds(&self) -> (&Self, u32, Option<u32>) {
        match &self.0.kind {
            Kind::Repeat(body, min, max) => (body, *min, *max),
            _ => (self, 1, Some(1)),
        }
    }

    pub(crate) fn repeat(&self, min: u32, max: Option<u32>) -> Self {
        if self.parts().is_empty() || (min, max) == (1, Some(1)) {
            return self.clone();
        }
        // `(x{0,n}){a,b}` and `(x{1,n}){a,b}` leave no gaps between their counts.
        if let Kind::Repeat(body, least @ (0 | 1), most) = &self.0.kind {
            return body.repeat(least * min, most.zip(max).map(|(a, b)| a.saturating_mul(b)));
        }
        let atom = match self.0.kind {
            Kind::Set(_) => self.text().into(),
            _ => format!("(?:{})", self.text()),
        };
        let text = match (min, max) {
            (0, None) => atom + "*",
            (1, None) => atom + "+",
            (0, Some(1)) => atom + "?",
            (_, None) => format!("{atom}{{{min},}}"),
            (_, Some(max)) if max > min => format!("{atom}{{{min},{max}}}"),
            _ if (self.factor_text().len() * min as usize) <= atom.len() + 3 => {
                self.factor_text().repeat(min as usize)
            }
            _ => format!("{atom}{{{min}}}"),
        };
        let kind = Kind::Repeat(self.clone(), min, max);
        Self(Rc::new(Data { kind, text, depth: self.depth() + 2 }))
    }

    /// `self`, then `next`. Neighbouring rounds of one body become one repetition.
    pub(crate) fn then(&self, next: &Self) -> Self {
        let mut parts = self.parts().to_vec();
        for part in next.parts() {
            parts.push(part.clone());
            while let Some((taken, joined)) = join_tail(&parts) {
                parts.truncate(parts.len() - taken);
                parts.push(joined);
            }
        }
        Self::sequence(parts)
    }

    /// Either term. Branches with a common start or end are factored.
    pub(crate) fn or(&self, other: &Self, labeller: &mut Labeller) -> Self {
        let (mut branches, mut optional) = (Vec::<Self>::new(), false);
        for term in [self, other] {
            let term = match term.rounds() {
                (body, 0, max) => {
                    optional = true;
                    body.repeat(1, max)
                }
                _ => term.clone(),
            };
            let added = match &term.0.kind {
                Kind::Choice(added) => added.clone(),
                _ if term.parts().is_empty() => {
                    optional = true;
                    continue;
                }
                _ => vec![term],
            };
            if branches.is_empty() {
                branches = added;
                continue;
            }
            for branch in added {
                let merge =
                    |(at, known): (usize, &Self)| Some((at, known.merge(&branch, labeller)?));
                match branches.iter().enumerate().find_map(merge) {
                    Some((at, merged)) => branches[at] = merged,
                    None => branches.push(branch),
                }
            }
        }
        let choice = if branches.len() < 2 {
            Self::sequence(branches)
        } else {
            let text = branches.iter().map(Self::text).into_vec().join("|");
            let depth = branches.iter().map(|branch| branch.depth() + 2).max().unwrap_or(0);
            Self(Rc::new(Data { kind: Kind::Choice(branches), text, depth }))
        };
        choice.repeat(u32::from(!optional), Some(1))
    }

    /// One branch that stands for both, if they have something in common.
    fn merge(&self, other: &Self, labeller: &mut Labeller) -> Option<Self> {
        if let (Kind::Set(a), Kind::Set(b)) = (&self.0.kind, &other.0.kind) {
            return Some(Self::set(a.union(b), labeller));
        }
        let ((body, min, max), (other_body, other_min, other_max)) =
            (self.rounds(), other.rounds());
        let reaches = |max: Option<u32>, min: u32| max.is_none_or(|max| max + 1 >= min);
        if body == other_body && reaches(max, other_min) && reaches(other_max, min) {
            return Some(
                body.repeat(min.min(other_min), max.zip(other_max).map(|(a, b)| a.max(b))),
            );
        }
        let (a, b) = (self.parts(), other.parts());
        let front = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let ends = a[front..].iter().rev().zip(b[front..].iter().rev());
        let back = ends.take_while(|(a, b)| a == b).count();
        if front + back == 0 {
            return None;
        }
        let of = |parts: &[Self]| Self::sequence(parts.to_vec());
        let middle = of(&a[front..a.len() - back]).or(&of(&b[front..b.len() - back]), labeller);
        Some(of(&a[..front]).then(&middle).then(&of(&a[a.len() - back..])))
    }
}

/// How many of the last `parts` make one repetition, and that repetition.
fn join_tail(parts: &[Term]) -> Option<(usize, Term)> {
    let (last, earlier) = parts.split_last()?;
    let (body, min, max) = last.rounds();
    if let Some((_, other_min, other_max)) =
        earlier.last().map(Term::rounds).filter(|other| other.0 == body)
    {
        let max = max.zip(other_max).map(|(a, b)| a.saturating_add(b));
        return Some((2, body.repeat(min + other_min, max)));
    }
    let one_more = |(body, min, max): (&Term, u32, Option<u32>)| {
        (body.parts().len() + 1, body.repeat(min + 1, max.map(|max| max + 1)))
    };
    if body.parts().len() > 1 && body != last && earlier.ends_with(body.parts()) {
        return Some(one_more(last.rounds()));
    }
    // A round that is written out after its repetition, or twice in a row.
    (2..=(parts.len() - 1).min(8)).find_map(|length| {
        let (before, round) = parts.split_at(parts.len() - length);
        let rounds = before[before.len() - 1].rounds();
        if rounds.0.parts() == round {
            return Some(one_more(rounds));
        }
        before
            .ends_with(round)
            .then(|| (2 * length, Term::sequence(round.to_vec()).repeat(2, Some(2))))
    })
}
