//! Runs the rules to their fixed point, on several threads.
//!
//! Each thread owns a share of the contexts and works until it has nothing left to do. Then the threads exchange the
//! messages for each other's contexts, and start the next round. No context is ever locked, and the fixed point does
//! not depend on the order of work.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use super::context::{Context, Message, Scratch, Visit};
use super::keys::identities;
use super::rules::{Node, Rules};
use crate::concrete::Domains;
use crate::hash::Map;
use crate::run::{Budget, Statistics, Stop, in_parallel};

/// A round with fewer messages than this is not worth starting threads for.
const SMALLEST_PARALLEL_ROUND: usize = 4096;

type Messages = Vec<(Node, Message)>;

/// The contexts of the nodes whose numbers leave one remainder.
struct Share {
    remainder: u32,
    contexts: Vec<Context>,
    inboxes: Vec<Vec<Message>>,
    /// The nodes whose inboxes are not empty.
    waiting: VecDeque<Node>,
    /// The messages from each other share, and to each.
    arrived: Vec<Messages>,
    outboxes: Vec<Messages>,
    scratch: Scratch,
    /// During a supposition, each context that was visited as it was before.
    saved: Option<Map<Node, Context>>,
    /// Whether a node that has an element is empty.
    contradiction: bool,
    messages: u64,
}

impl Share {
    fn place(&self, node: Node) -> (u32, usize) {
        let shares = self.outboxes.len() as u32;
        (node.0 % shares, (node.0 / shares) as usize)
    }

    fn deliver(&mut self, batch: &mut Messages) {
        for (target, message) in batch.drain(..) {
            let (owner, at) = self.place(target);
            if owner != self.remainder {
                self.outboxes[owner as usize].push((target, message));
                continue;
            }
            if self.inboxes[at].is_empty() {
                self.waiting.push_back(target);
            }
            self.inboxes[at].push(message);
        }
    }

    fn work(&mut self, rules: &Rules, budget: &Budget) -> Result<(), Stop> {
        std::mem::take(&mut self.arrived).iter_mut().for_each(|batch| self.deliver(batch));
        let mut started = 0;
        while let Some(root) = self.waiting.pop_front() {
            budget.check()?;
            let at = self.place(root).1;
            let (context, messages) = (&mut self.contexts[at], std::mem::take(&mut self.inboxes[at]));
            if let Some(saved) = &mut self.saved {
                saved.entry(root).or_insert_with(|| context.clone());
            }
            started += u64::from(context.subsumers.is_empty());
            Visit { rules, root, context, scratch: &mut self.scratch }.run(&messages, budget)?;
            self.contradiction |= context.inhabited && context.unsatisfiable;
            self.messages += messages.len() as u64;
            let mut sent = std::mem::take(&mut self.scratch.sent);
            self.deliver(&mut sent);
            self.scratch.sent = sent;
        }
        budget.advance(started);
        Ok(())
    }
}

pub(super) struct Completion<'a> {
    rules: &'a Rules,
    budget: &'a Budget,
    shares: Vec<Share>,
    suppositions: u64,
}

impl<'a> Completion<'a> {
    pub fn new(rules: &'a Rules, domains: &Domains, budget: &'a Budget, threads: usize) -> Self {
        let count = threads.max(1);
        let size = rules.nodes.div_ceil(count);
        let share = |remainder| Share {
            remainder,
            contexts: vec![Context::default(); size],
            inboxes: vec![Vec::new(); size],
            waiting: VecDeque::new(),
            arrived: Vec::new(),
            outboxes: vec![Messages::new(); count],
            scratch: Scratch::new(rules, domains),
            saved: None,
            contradiction: false,
            messages: 0,
        };
        Self { rules, budget, shares: (0..count as u32).map(share).collect(), suppositions: 0 }
    }

    pub fn context(&self, node: Node) -> &Context {
        let (owner, at) = self.shares[0].place(node);
        &self.shares[owner as usize].contexts[at]
    }

    pub fn has_contradiction(&self) -> bool {
        self.shares.iter().any(|share| share.contradiction)
    }

    /// Whether the concrete restrictions of some node call for a case split. In a supposition, of a node it changed.
    pub fn is_undecided(&self) -> bool {
        let is_undecided = |context: &Context| context.undecided && !context.unsatisfiable;
        self.shares.iter().any(|share| match &share.saved {
            Some(saved) => saved.keys().any(|&node| is_undecided(self.context(node))),
            None => share.contexts.iter().any(is_undecided),
        })
    }

    /// Sends the messages, and draws all conclusions.
    pub fn saturate(&mut self, mut batch: Messages) -> Result<(), Stop> {
        self.shares[0].deliver(&mut batch);
        let (rules, budget) = (self.rules, self.budget);
        loop {
            match self.exchange() {
                0 => {
                    let mut identities = identities(rules, |node| self.context(node));
                    if identities.is_empty() {
                        return Ok(());
                    }
                    self.shares[0].deliver(&mut identities);
                }
                1..SMALLEST_PARALLEL_ROUND => self.shares.iter_mut().try_for_each(|share| share.work(rules, budget))?,
                _ => {
                    let shares: Vec<Mutex<&mut Share>> = self.shares.iter_mut().map(Mutex::new).collect();
                    let work =
                        |at: usize| shares[at].lock().unwrap_or_else(PoisonError::into_inner).work(rules, budget);
                    in_parallel(shares.len(), work).into_iter().collect::<Result<(), Stop>>()?;
                }
            }
        }
    }

    /// Hands each outbox to its owner, and returns how much work there is.
    fn exchange(&mut self) -> usize {
        let mut work = 0;
        for from in 0..self.shares.len() {
            work += self.shares[from].waiting.len();
            for to in 0..self.shares.len() {
                let batch = std::mem::take(&mut self.shares[from].outboxes[to]);
                work += batch.len();
                self.shares[to].arrived.push(batch);
            }
        }
        work
    }

    /// Draws the conclusions from a node having an element, lets `read` see them, and takes them back.
    pub fn supposing<T>(&mut self, node: Node, read: impl FnOnce(&Self) -> T) -> Result<T, Stop> {
        self.suppositions += 1;
        self.shares.iter_mut().for_each(|share| share.saved = Some(Map::default()));
        self.saturate(vec![(node, Message::Inhabited)])?;
        let result = read(self);
        for share in &mut self.shares {
            share.contradiction = false;
            for (node, context) in share.saved.take().into_iter().flatten() {
                let at = share.place(node).1;
                share.contexts[at] = context;
            }
        }
        Ok(result)
    }

    pub fn report(&self, statistics: &mut Statistics) {
        let contexts = || self.shares.iter().flat_map(|share| &share.contexts);
        statistics.count("el.nodes", self.rules.nodes as u64);
        statistics.count("el.contexts", contexts().filter(|context| !context.subsumers.is_empty()).count() as u64);
        statistics.count("el.subsumers", contexts().map(|context| context.subsumers.len() as u64).sum());
        statistics.count("el.links", contexts().map(|context| context.predecessors().count() as u64).sum());
        statistics.count("el.messages", self.shares.iter().map(|share| share.messages).sum());
        statistics.count("el.suppositions", self.suppositions);
    }
}
