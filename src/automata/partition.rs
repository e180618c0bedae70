//! A partition of states that can be refined in time proportional to the states marked
//! (Valmari and Lehtinen, 2008).

use super::State;
use super::index::Block;
use super::rows::Rows;

/// A block owns `members[start..end]`, of which those before `unmarked` are marked.
#[derive(Clone, Copy)]
struct Extent {
    start: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Slot {
    block: Block,
    index: u32,
}

pub struct Partition {
    members: Vec<State>,
    places: Vec<Slot>,
    blocks: Vec<Extent>,
    touched: Vec<Block>,
}

impl Partition {
    /// One block of all the states.
    pub fn new(states: usize) -> Self {
        let end = states as u32;
        let mut blocks = Vec::with_capacity(states);
        blocks.push(Extent { start: 0, unmarked: 0, end });
        Self {
            members: State::below(states).collect(),
            places: (0..end).map(|index| Slot { block: Block(0), index }).collect(),
            blocks,
            touched: Vec::with_capacity(states),
        }
    }

    /// Given the block of each state.
    pub fn by(blocks: &[Block]) -> Self {
        let count = blocks.iter().max().map_or(0, |&last| last.index() + 1);
        let (bounds, members) =
            Rows::grouped(count, blocks.iter().map(|&block| block.index()).zip(State::below(blocks.len())))
                .into_parts();
        let mut places = vec![Slot { block: Block(0), index: 0 }; members.len()];
        for (index, &state) in (0..).zip(&members) {
            places[state] = Slot { block: blocks[state], index };
        }
        let extent = |pair: &[u32]| Extent { start: pair[0], unmarked: pair[0], end: pair[1] };
        Self { members, places, blocks: bounds.windows(2).map(extent).collect(), touched: Vec::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    pub fn block_of(&self, state: State) -> Block {
        self.places[state].block
    }

    #[inline]
    pub fn members(&self, block: Block) -> &[State] {
        let Extent { start, end, .. } = self.blocks[block];
        &self.members[start as usize..end as usize]
    }

    /// Marks a state that is not yet marked.
    #[inline]
    pub fn mark(&mut self, state: State) {
        let Slot { block, index } = self.places[state];
        let extent = &mut self.blocks[block];
        if extent.end - extent.start == 1 {
            return;
        }
        if extent.unmarked == extent.start {
            self.touched.push(block);
        }
        let displaced = self.members[extent.unmarked as usize];
        self.members.swap(index as usize, extent.unmarked as usize);
        self.places[displaced].index = index;
        self.places[state].index = extent.unmarked;
        extent.unmarked += 1;
    }

    /// Separates the marked states of each block from the rest. The smaller side becomes a new, last block.
    pub fn split(&mut self) {
        while let Some(block) = self.touched.pop() {
            let Extent { start, unmarked, end } = self.blocks[block];
            let extent = |start, end| Extent { start, unmarked: start, end };
            let (mut small, mut large) = (extent(start, unmarked), extent(unmarked, end));
            if unmarked - start > end - unmarked {
                std::mem::swap(&mut small, &mut large);
            }
            self.blocks[block] = large;
            if small.start < small.end {
                for &state in &self.members[small.start as usize..small.end as usize] {
                    self.places[state].block = Block::new(self.blocks.len());
                }
                self.blocks.push(small);
            }
        }
    }
}
