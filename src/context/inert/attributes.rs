//! The attribute stacks (4.6 compatibility, section 21.6). They are not inert: texels depend on what they restore.
//!
//! Objects are saved by name, so one that has been deleted in the meantime comes back as 0.

use super::Kind::VertexArray;
use super::initial::{ATTRIBUTE_STACK_DEPTH, Kind, STATE, State};
use super::state::{ENVIRONMENT, Values};
use super::vertex_arrays::{ELEMENTS, VERTICES};
use crate::context::buffers::{PACK, UNPACK};
use crate::context::framebuffer::Raster;
use crate::context::{FramebufferRef, Gl};
use crate::gl::*;
use crate::rules::framebuffer::Usage;
use crate::rules::parameters::Parameters;
use crate::rules::pixel_store::PixelStore;
use crate::rules::values::Answer;
use crate::rules::{Error, Result, Target, buffer, ensure};
use crate::texels::Modes;

/// The name and parameters of the texture that is bound to each target.
type SavedUnit = [(u32, Parameters); Target::COUNT];

pub struct Saved {
    mask: u32,
    values: Values,
    raster: Raster,
    transfer: Modes,
    /// `GL_DRAW_BUFFER` and `GL_READ_BUFFER`.
    buffers: [GLenum; 2],
    active_unit: u32,
    units: Vec<SavedUnit>,
}

pub struct SavedClient {
    mask: u32,
    values: Values,
    stores: [PixelStore; 2],
    vertex_array: u32,
    buffers: [u32; buffer::TARGETS.len()],
}

fn push<T>(stack: &mut Vec<T>, name: &'static str, saved: T) -> Result {
    ensure(stack.len() < ATTRIBUTE_STACK_DEPTH, || Error::StackFull { stack: name }).map(|()| stack.push(saved))
}

impl Gl<'_> {
    fn saved_unit(&self, index: u32) -> SavedUnit {
        let unit = self.context.unit(index);
        Target::ALL.map(|target| {
            let texture = &self.shared.textures[self.context.bound_texture(unit, target)].state;
            (texture.name, texture.parameters)
        })
    }

    fn selected_buffers(&self) -> [GLenum; 2] {
        [GL_DRAW_BUFFER, GL_READ_BUFFER].map(|pname| match self.framebuffer_state(pname) {
            Some((_, Answer::Int(buffer))) => buffer as GLenum,
            _ => GL_NONE,
        })
    }

    pub fn push_attributes(&mut self, mask: u32) -> Result {
        let units = if mask & GL_TEXTURE_BIT == 0 { 0 } else { self.units_in_use() };
        let saved = Saved {
            mask,
            values: self.drawing().values.clone(),
            raster: self.context.raster.clone(),
            transfer: self.context.adjustments().modes,
            buffers: self.selected_buffers(),
            active_unit: self.context.active_unit,
            units: (0..units).map(|index| self.saved_unit(index)).collect(),
        };
        push(&mut self.drawing().stack, "attribute", saved)
    }

    pub fn pop_attributes(&mut self) -> Result {
        let saved = self.drawing().stack.pop().ok_or(Error::StackEmpty { stack: "attribute" })?;
        let has = |bits| saved.mask & bits != 0;
        self.restore_values(&saved.values, |state| {
            has(state.group) || (has(GL_ENABLE_BIT) && state.kind == Kind::Switch)
        });
        if has(GL_TEXTURE_BIT) {
            self.restore_named(&saved.values, |pname| pname & ENVIRONMENT != 0);
        }
        self.restore_raster(&saved.raster, has);
        // The framebuffer that is bound now may not have these buffers; then it keeps its own.
        let ([draw, read], [current_draw, _]) = (saved.buffers, self.selected_buffers());
        if has(GL_COLOR_BUFFER_BIT) && draw != current_draw {
            _ = self.draw_buffer(FramebufferRef::Current(Usage::Draw), draw);
        }
        if has(GL_PIXEL_MODE_BIT) {
            self.context.set_transfer_modes(saved.transfer);
            _ = self.read_buffer(FramebufferRef::Current(Usage::Read), read);
        }
        if has(GL_TEXTURE_BIT) {
            (0..self.units_in_use()).try_for_each(|index| self.restore_unit(index, saved.units.get(index as usize)))?;
            self.active_texture(GL_TEXTURE0 + saved.active_unit)?;
        }
        Ok(())
    }

    fn restore_values(&mut self, saved: &Values, is_saved: impl Fn(&State) -> bool) {
        self.restore_named(saved, |pname| STATE.iter().any(|state| state.pname == pname && is_saved(state)));
    }

    fn restore_named(&mut self, saved: &Values, is_restored: impl Fn(GLenum) -> bool) {
        let values = &mut self.drawing().values.0;
        values.retain(|&(pname, _), _| !is_restored(pname));
        values.extend(saved.0.iter().filter(|((pname, _), _)| is_restored(*pname)));
    }

    fn restore_raster(&mut self, saved: &Raster, has: impl Fn(u32) -> bool) {
        let raster = &mut self.context.raster;
        if has(GL_COLOR_BUFFER_BIT) {
            (raster.clear.color, raster.color_masks) = (saved.clear.color, saved.color_masks);
        }
        if has(GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT) {
            (raster.srgb, raster.clamp_read_color) = (saved.srgb, saved.clamp_read_color);
        }
        if has(GL_DEPTH_BUFFER_BIT) {
            (raster.clear.depth, raster.depth_mask) = (saved.clear.depth, saved.depth_mask);
        }
        if has(GL_STENCIL_BUFFER_BIT) {
            (raster.clear.stencil, raster.stencil_masks) = (saved.clear.stencil, saved.stencil_masks);
        }
        if has(GL_SCISSOR_BIT | GL_ENABLE_BIT) {
            raster.scissor_test = saved.scissor_test;
        }
        if has(GL_SCISSOR_BIT) {
            raster.scissor = saved.scissor;
        }
        if has(GL_VIEWPORT_BIT) {
            raster.viewport = saved.viewport;
        }
    }

    /// A unit that was not in use when the state was saved gets the default textures.
    fn restore_unit(&mut self, index: u32, saved: Option<&SavedUnit>) -> Result {
        self.bind_texture_unit(index, 0)?;
        for (target, &(name, parameters)) in Target::ALL.into_iter().zip(saved.into_iter().flatten()) {
            let named =
                self.shared.texture_names.find(name).filter(|&id| self.shared.textures[id].state.target == target);
            if named.is_some() {
                self.bind_texture_unit(index, name)?;
            }
            if let Some(id) = if name == 0 { Some(self.context.default_textures[target as usize]) } else { named } {
                self.shared.textures[id].state.parameters = parameters;
            }
        }
        Ok(())
    }

    pub fn push_client_attributes(&mut self, mask: u32) -> Result {
        let saved = SavedClient {
            mask,
            values: self.drawing().values.clone(),
            stores: self.context.pixel_stores,
            vertex_array: self.bound_inert(VertexArray),
            buffers: self.context.bound_buffers.map(|buffer| self.buffer_name(buffer)),
        };
        push(&mut self.drawing().client_stack, "client attribute", saved)
    }

    pub fn pop_client_attributes(&mut self) -> Result {
        let saved = self.drawing().client_stack.pop().ok_or(Error::StackEmpty { stack: "client attribute" })?;
        self.restore_client(&saved)
    }

    /// `glClientAttribDefaultEXT`.
    pub fn reset_client_attributes(&mut self, mask: u32) -> Result {
        let stores = self.context.pixel_stores.map(|store| PixelStore::new(store.side));
        self.restore_client(&SavedClient { mask, values: Values::default(), stores, vertex_array: 0, buffers: [0; _] })
    }

    fn restore_client(&mut self, saved: &SavedClient) -> Result {
        let rebind = |gl: &mut Self, row: usize| {
            let buffer = gl.shared.buffer_names.find(saved.buffers[row]);
            gl.shared.buffers.rebind(&mut gl.context.bound_buffers[row], buffer);
        };
        if saved.mask & GL_CLIENT_PIXEL_STORE_BIT != 0 {
            self.context.pixel_stores = saved.stores;
            [PACK, UNPACK].into_iter().for_each(|row| rebind(self, row));
        }
        if saved.mask & GL_CLIENT_VERTEX_ARRAY_BIT != 0 {
            let is_client = |state: &State| state.kind == Kind::ClientSwitch || state.pname == GL_CLIENT_ACTIVE_TEXTURE;
            self.restore_values(&saved.values, is_client);
            rebind(self, VERTICES);
            if self.bind_inert(VertexArray, saved.vertex_array).is_ok() {
                rebind(self, ELEMENTS);
            }
        }
        Ok(())
    }
}
