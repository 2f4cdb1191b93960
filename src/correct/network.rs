//! A small fitted network that turns evidence into an alternative's log odds against "the author meant what they
//! typed".

use crate::stored::{Format, FormatError};

/// In postcard's encoding: each input's name and row, then the output weights.
const FORMAT: Format = Format::new(*b"nnet", 1);

type Stored<'a> = (Vec<(&'a str, Vec<f32>)>, Vec<f32>);

/// The inputs that are not zero, by number.
pub type Inputs = Vec<(u16, f32)>;

/// The inputs of the hidden units, and then the linear term.
pub type Sums = [f32; Network::HIDDEN + 1];

/// One hidden layer beside a linear term. The layer lets evidence depend on other evidence.
#[derive(Clone, Debug)]
pub struct Network {
    /// What each input adds to the sums.
    pub rows: Vec<Sums>,
    /// The weight of each hidden unit in the result.
    pub output: [f32; Network::HIDDEN],
}

impl Network {
    pub const HIDDEN: usize = 63;

    /// A network that knows nothing.
    pub fn zeroed(inputs: usize) -> Network {
        Network { rows: vec![[0.0; Network::HIDDEN + 1]; inputs], output: [0.0; Network::HIDDEN] }
    }

    /// Reads a file, whose inputs must have just these names.
    pub fn from_bytes(file: &[u8], names: &[&str]) -> Result<Network, FormatError> {
        let (rows, output): Stored = postcard::from_bytes(FORMAT.open(file)?).map_err(|_| FormatError::Damaged)?;
        let fits = rows.iter().map(|(name, _)| name).eq(names);
        let rows: Option<Vec<Sums>> = rows.into_iter().map(|(_, row)| row.try_into().ok()).collect();
        let network = rows.zip(output.try_into().ok()).map(|(rows, output)| Network { rows, output });
        network.filter(|_| fits).ok_or(FormatError::Damaged)
    }

    #[cfg(feature = "internals")]
    pub fn to_bytes(&self, names: &[&str]) -> postcard::Result<Vec<u8>> {
        let rows = names.iter().zip(&self.rows).map(|(&name, row)| (name, row.to_vec())).collect();
        let stored: Stored = (rows, self.output.to_vec());
        Ok(FORMAT.seal(&postcard::to_allocvec(&stored)?))
    }

    /// `sums` with the rows of `inputs` added.
    #[inline]
    pub fn add(&self, mut sums: Sums, inputs: &Inputs) -> Sums {
        for &(input, strength) in inputs {
            sums.iter_mut().zip(&self.rows[usize::from(input)]).for_each(|(sum, weight)| *sum += strength * weight);
        }
        sums
    }

    #[inline]
    pub fn sums(&self, inputs: &Inputs) -> Sums {
        self.add([0.0; Network::HIDDEN + 1], inputs)
    }

    /// The sums and the probability of each alternative. What they leave of 1 is for the text as typed.
    #[inline]
    pub fn judge(&self, shared: &Inputs, alternatives: &[Inputs]) -> Vec<(Sums, f32)> {
        let shared = self.sums(shared);
        let all = alternatives.iter().map(|inputs| self.add(shared, inputs));
        let mut judged: Vec<(Sums, f32)> = all.map(|sums| (sums, self.log_odds(&sums))).collect();
        let highest = judged.iter().map(|&(_, odds)| odds).fold(0.0, f32::max);
        let total = (-highest).exp() + judged.iter().map(|(_, odds)| (odds - highest).exp()).sum::<f32>();
        judged.iter_mut().for_each(|(_, odds)| *odds = (*odds - highest).exp() / total);
        judged
    }

    #[inline]
    pub fn log_odds(&self, sums: &Sums) -> f32 {
        sums[Network::HIDDEN] + sums.iter().zip(&self.output).map(|(sum, weight)| sum.max(0.0) * weight).sum::<f32>()
    }
}
