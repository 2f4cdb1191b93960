//! The context model while it learns.

use anyhow::Result;
use fastrand::Rng;
use meant::correct::{Shape, Weights};
use ndarray::{Array1, Array2, Axis};

use super::adam::Adam;

const LAYER_RATE: f32 = 0.003;
const VECTOR_RATE: f32 = 0.12;
const PRIOR_RATE: f32 = 0.1;
/// A contest with a smaller slope is won, and teaches nothing.
const MIN_SLOPE: f32 = 0.002;
/// Coarser vectors compress better.
const VECTOR_STEP: f32 = 0.05;

type Vector = [f32; Shape::VECTOR];

/// A word's vector is the sum of two rows.
#[derive(Clone, Copy)]
pub struct Word {
    pub class: usize,
    pub own: Option<usize>,
}

/// A word that the word of an example must be told from.
#[derive(Clone, Copy)]
pub struct Rival {
    pub id: usize,
    /// How many times likelier a use of the example's word is to be taken for training than a use of the rival.
    pub sampling: f32,
    /// How often the example's word stands where the rival belongs, and the rival where the example's word does.
    pub mistaken: f32,
    pub mistakes: f32,
}

pub struct Example<'a> {
    pub window: [Word; Shape::BEFORE + Shape::AFTER],
    pub id: usize,
    pub rivals: &'a [Rival],
}

/// Rows that are seldom touched, each with the sum of its squared slopes, as AdaGrad has it.
struct Vectors {
    rows: Vec<Vector>,
    squares: Vec<f32>,
}

pub struct Network {
    vectors: Vectors,
    /// Each word's score whatever the context, and the sum of its squared slopes.
    priors: Vec<(f32, f32)>,
    hidden: Array2<f32>,
    thresholds: Array1<f32>,
    output: Array2<f32>,
    optimisers: [Adam; 3],
}

impl Vectors {
    fn of(&self, word: Word) -> Vector {
        let mut sum = self.rows[word.class];
        word.own.into_iter().for_each(|own| add_scaled(&mut sum, 1.0, &self.rows[own]));
        sum
    }

    /// Descends along `scale` times `slopes`.
    fn learn(&mut self, word: Word, (scale, slopes): (f32, &Vector), rate: f32) {
        let square = scale * scale * dot(slopes, slopes) / Shape::VECTOR as f32;
        for row in [word.class].into_iter().chain(word.own) {
            self.squares[row] += square;
            add_scaled(&mut self.rows[row], -rate * scale / self.squares[row].sqrt(), slopes);
        }
    }
}

impl Network {
    pub fn new(vectors: usize, priors: Vec<f32>, rng: &mut Rng) -> Network {
        let mut random = |width: f32| (2.0 * rng.f32() - 1.0) * width;
        let rows = (0..vectors).map(|_| std::array::from_fn(|_| random(0.05))).collect();
        let hidden = Array2::from_shape_simple_fn((Shape::INPUTS, Shape::HIDDEN), || random(0.15));
        let output = Array2::from_shape_simple_fn((Shape::HIDDEN, Shape::VECTOR), || random(0.15));
        Network {
            vectors: Vectors { rows, squares: vec![0.05; vectors] },
            priors: priors.into_iter().map(|prior| (prior, 1.0)).collect(),
            optimisers: [hidden.len(), Shape::HIDDEN, output.len()].map(Adam::new),
            hidden,
            thresholds: Array1::zeros(Shape::HIDDEN),
            output,
        }
    }

    /// Takes one step, and gives the loss before it. `progress` goes from 0 to 1 over the training.
    pub fn learn(&mut self, batch: &[Example], words: &[Word], progress: f32) -> f32 {
        let pace = (1.0 - progress).min(0.5) * 2.0;
        let windows = || batch.iter().flat_map(|example| example.window);
        let inputs = matrix(Shape::INPUTS, windows().map(|word| self.vectors.of(word)).collect());
        let mut hidden = inputs.dot(&self.hidden) + &self.thresholds;
        hidden.mapv_inplace(|sum| sum.max(0.0));
        let expected = hidden.dot(&self.output);

        let mut loss = 0.0;
        let contests = batch.iter().zip(vectors(&expected));
        let slopes = contests.map(|(example, expected)| self.contest(example, expected, words, pace, &mut loss));
        let expected_slopes = matrix(Shape::VECTOR, slopes.collect());
        let mut hidden_slopes = expected_slopes.dot(&self.output.t());
        hidden_slopes.zip_mut_with(&hidden, |slope, &unit| *slope *= f32::from(u8::from(unit > 0.0)));
        let input_slopes = hidden_slopes.dot(&self.hidden.t());
        for (word, slopes) in windows().zip(vectors(&input_slopes)) {
            self.vectors.learn(word, (1.0, slopes), VECTOR_RATE * pace);
        }
        let rate = LAYER_RATE * (1.0 - progress);
        let [of_hidden, of_thresholds, of_output] = &mut self.optimisers;
        of_hidden.step(numbers_mut(&mut self.hidden), numbers(&inputs.t().dot(&hidden_slopes)), rate);
        of_thresholds.step(numbers_mut(&mut self.thresholds), numbers(&hidden_slopes.sum_axis(Axis(0))), rate);
        of_output.step(numbers_mut(&mut self.output), numbers(&hidden.t().dot(&expected_slopes)), rate);
        loss
    }

    /// Sets the example's word against each rival, and gives the slopes of `expected`.
    ///
    /// The corpus has mistakes too. Allowing for them lets the network be surer than the corpus is clean.
    fn contest(&mut self, example: &Example, expected: &Vector, words: &[Word], pace: f32, loss: &mut f32) -> Vector {
        let vector = self.vectors.of(words[example.id]);
        let score = self.priors[example.id].0 + dot(&vector, expected);
        let (mut slopes, mut total) = ([0.0; Shape::VECTOR], 0.0);
        for rival in example.rivals {
            let other = self.vectors.of(words[rival.id]);
            let odds = (score - self.priors[rival.id].0 - dot(&other, expected)).clamp(-30.0, 30.0).exp();
            let (as_seen, as_rival) = (odds + rival.mistaken, 1.0 + odds * rival.mistakes);
            let doubt = as_rival / (as_rival + rival.sampling * as_seen);
            let slope = doubt * (odds / as_seen - odds * rival.mistakes / as_rival);
            if slope > MIN_SLOPE {
                *loss -= (1.0 - doubt).max(1e-9).ln();
                total += slope;
                add_scaled(&mut slopes, slope, &other);
                self.move_score(rival.id, words, (slope, expected), pace);
            }
        }
        add_scaled(&mut slopes, -total, &vector);
        self.move_score(example.id, words, (-total, expected), pace);
        slopes
    }

    fn move_score(&mut self, id: usize, words: &[Word], (slope, expected): (f32, &Vector), pace: f32) {
        self.vectors.learn(words[id], (slope, expected), VECTOR_RATE * pace);
        let (prior, squares) = &mut self.priors[id];
        *squares += slope * slope;
        *prior -= PRIOR_RATE * pace * slope / squares.sqrt();
    }

    pub fn to_bytes(&self, spellings: &str, words: &[Word]) -> Result<Vec<u8>> {
        let classes = (0..Shape::FIRST_WORD).map(|class| Word { class, own: None });
        let rows = classes.chain(words.iter().copied().filter(|word| word.own.is_some()));
        let vectors = quantised(&rows.flat_map(|word| self.vectors.of(word)).collect::<Vec<_>>(), VECTOR_STEP);
        let priors = quantised(&self.priors.iter().map(|&(prior, _)| prior).collect::<Vec<_>>(), 0.0);
        let [hidden, output] = [&self.hidden, &self.output].map(|layer| quantised(numbers(layer), 0.0));
        let weights = Weights {
            words: spellings,
            vectors: (vectors.0, &vectors.1),
            priors: (priors.0, &priors.1),
            hidden: (hidden.0, &hidden.1),
            thresholds: self.thresholds.to_vec(),
            output: (output.0, &output.1),
        };
        Ok(weights.to_bytes()?)
    }
}

/// A scale of at least `min_step`, and the signed bytes that it multiplies.
fn quantised(numbers: &[f32], min_step: f32) -> (f32, Vec<u8>) {
    let step = numbers.iter().map(|number| number.abs() / 127.0).fold(min_step, f32::max);
    (step, numbers.iter().map(|number| ((number / step).round() as i8).cast_unsigned()).collect())
}

fn matrix(columns: usize, vectors: Vec<Vector>) -> Array2<f32> {
    let numbers = vectors.into_flattened();
    Array2::from_shape_vec((numbers.len() / columns, columns), numbers).expect("whole rows")
}

fn numbers<D: ndarray::Dimension>(array: &ndarray::Array<f32, D>) -> &[f32] {
    array.as_slice().expect("rows in order")
}

fn numbers_mut<D: ndarray::Dimension>(array: &mut ndarray::Array<f32, D>) -> &mut [f32] {
    array.as_slice_mut().expect("rows in order")
}

fn vectors(matrix: &Array2<f32>) -> &[Vector] {
    numbers(matrix).as_chunks().0
}

/// In four lanes, so that each addition need not wait for the last.
fn dot(a: &Vector, b: &Vector) -> f32 {
    let mut lanes = [0.0; 4];
    for (a, b) in a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0) {
        lanes = [lanes[0] + a[0] * b[0], lanes[1] + a[1] * b[1], lanes[2] + a[2] * b[2], lanes[3] + a[3] * b[3]];
    }
    lanes.iter().sum()
}

fn add_scaled(sums: &mut Vector, scale: f32, vector: &Vector) {
    for (sum, number) in sums.iter_mut().zip(vector) {
        *sum += scale * number;
    }
}
