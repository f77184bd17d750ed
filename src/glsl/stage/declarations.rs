//! Types, variables and blocks (GLSL chapter 4).

use glsl_lang::ast::{self, ArraySpecifierDimensionData, DeclarationData, InitializerData, TypeSpecifierNonArrayData};

use super::qualifiers::Qualifiers;
use super::value::{Origin, Place, Step, Value};
use super::{Form, Global, Reader, Storage, Symbol};
use crate::glsl::opaque::{Opaque, OpaqueKind};
use crate::glsl::types::{Basic, Field, Layout, Scalar, Type};
use crate::glsl::{Result, limits, unreadable};

impl<'a> Reader<'a> {
    pub(super) fn named_type(&self, name: &str) -> Option<Type> {
        match self.find(name) {
            Some(Symbol::Type(ty)) => Some(ty.clone()),
            _ => Basic::named(name).map(Type::Basic),
        }
    }

    pub(super) fn specified_type(&mut self, specifier: &'a ast::TypeSpecifier) -> Result<Type> {
        let ty = match &specifier.ty.content {
            TypeSpecifierNonArrayData::TypeName(name) => self.named_type(name.as_str()).unwrap_or_default(),
            TypeSpecifierNonArrayData::Struct(body) => {
                let name = body.name.as_ref().map_or("", |name| name.as_str());
                let ty = Type::of_fields(
                    name.into(),
                    self.deeper(|reader| reader.fields(&body.fields, &Layout::default()))?,
                )?;
                self.bind(name, Symbol::Type(ty.clone()));
                ty
            }
            _ => Type::Unknown,
        };
        self.arrayed(ty, specifier.array_specifier.as_ref())
    }

    pub(super) fn arrayed(&mut self, element: Type, array: Option<&'a ast::ArraySpecifier>) -> Result<Type> {
        // Every declared name comes through here.
        self.steps.spend(1)?;
        array.iter().flat_map(|array| array.dimensions.iter().rev()).try_fold(element, |element, dimension| {
            let ArraySpecifierDimensionData::ExplicitlySized(size) = &dimension.content else {
                return element.array(None);
            };
            match self.count(size, "the size of an array") {
                Ok(length) => element.array(Some(length.max(1) as usize)),
                // Only the interface needs its sizes.
                Err(_) if !self.frame.scopes.is_empty() => element.array(None),
                Err(why) => Err(why),
            }
        })
    }

    fn fields(&mut self, specifiers: &'a [ast::StructFieldSpecifier], outer: &Layout) -> Result<Vec<Field>> {
        let mut fields = Vec::new();
        for specifier in specifiers {
            let layout = self.qualifiers(specifier.qualifier.as_ref())?.layout.within(outer);
            self.note_stride(&layout);
            let ty = self.specified_type(&specifier.ty)?;
            for declared in &specifier.identifiers {
                let ty = self.arrayed(ty.clone(), declared.array_spec.as_ref())?;
                fields.push(Field { name: declared.ident.0.clone(), ty, layout });
            }
        }
        Ok(fields)
    }

    fn note_stride(&mut self, layout: &Layout) {
        self.stage.strides.extend(layout.xfb_stride.map(|stride| (layout.xfb_buffer.unwrap_or(0), stride)));
    }

    fn qualifiers_with_defaults(&mut self, qualifier: Option<&'a ast::TypeQualifier>) -> Result<Qualifiers> {
        let mut qualifiers = self.qualifiers(qualifier)?;
        if let Some(default) = self.defaults.get(&qualifiers.storage) {
            qualifiers.layout = qualifiers.layout.within(default);
        }
        self.note_stride(&qualifiers.layout);
        Ok(qualifiers)
    }

    pub(super) fn declaration(&mut self, declaration: &'a ast::Declaration) -> Result {
        match &declaration.content {
            DeclarationData::InitDeclaratorList(list) => {
                let head = &list.head;
                let qualifiers = self.qualifiers_with_defaults(head.ty.qualifier.as_ref())?;
                let ty = self.specified_type(&head.ty.ty)?;
                if let (None, Some(binding), Some(offset)) =
                    (&head.name, qualifiers.layout.binding, qualifiers.layout.offset)
                {
                    self.counter_offsets.insert(binding, offset);
                }
                let first = head.name.iter().map(|name| (name, &head.array_specifier, &head.initializer));
                let others =
                    list.tail.iter().map(|next| (&next.ident.ident, &next.ident.array_spec, &next.initializer));
                first.chain(others).try_for_each(|(name, array, initializer)| {
                    let ty = self.arrayed(ty.clone(), array.as_ref())?;
                    self.variable(name.as_str(), ty, &qualifiers, initializer.as_ref())
                })
            }
            DeclarationData::Block(block) => self.block(block),
            DeclarationData::TypeOnly(qualifier) => self.defaults(qualifier),
            _ => Ok(()),
        }
    }

    fn defaults(&mut self, qualifier: &'a ast::TypeQualifier) -> Result {
        let Qualifiers { storage, layout, settings, .. } = self.qualifiers_with_defaults(Some(qualifier))?;
        self.defaults.insert(storage, layout);
        let sets_group = settings.iter().any(|(name, _)| name.starts_with("local_size"));
        self.stage.settings.extend(settings.into_iter().map(|(name, value)| ((storage, name), value)));
        if sets_group {
            let size = self.stage.work_group_size().map(f64::from).to_vec();
            self.shaders[0]
                .insert("gl_WorkGroupSize", Symbol::Value(Value::new(Type::vector(Scalar::Uint, 3), Some(size))));
        }
        Ok(())
    }

    fn initializer(&mut self, ty: &Type, initializer: &'a ast::Initializer) -> Result<Value> {
        let value = match &initializer.content {
            InitializerData::Simple(expression) => self.value(expression)?,
            InitializerData::List(items) => {
                let item_type = |position: usize| match ty.fields().get(position) {
                    Some(field) => field.ty.clone(),
                    None => Value::of(ty.clone()).element(&Value::default()).ty,
                };
                let items = items.iter().enumerate();
                let items = items.map(|(at, item)| self.deeper(|reader| reader.initializer(&item_type(at), item)));
                Value::construct(ty.clone(), &items.collect::<Result<Vec<_>>>()?)
            }
        };
        self.steps.spend(value.size())?;
        Ok(value.converted(ty.sized_like(&value.ty)))
    }

    pub(super) fn variable(
        &mut self,
        name: &'a str,
        ty: Type,
        qualifiers: &Qualifiers,
        initializer: Option<&'a ast::Initializer>,
    ) -> Result {
        let (is_global, mut node) = (self.frame.scopes.is_empty(), self.flow.node());
        if is_global {
            node = *self.private_nodes.entry(name).or_insert(node);
        }
        let Value { ty, constant, .. } = match initializer {
            Some(initializer) => self.feeding(node, |reader| reader.initializer(&ty, initializer))?,
            None => Value::of(ty),
        };
        let value = match qualifiers.storage {
            Storage::Const => Value { ty, constant, origin: Origin::Private(node) },
            // A variable that redeclares a built-in one, with or without its qualifier.
            Storage::Private if is_global && name.starts_with("gl_") => return Ok(()),
            storage if storage == Storage::Private || qualifiers.is_subroutine || !is_global => {
                Value::at(ty, Origin::Private(node))
            }
            storage => {
                let layout = self.place_counter(&ty, qualifiers.layout);
                let global = self.global(name, storage, Form::Variable, ty, layout)?;
                let declared = &mut self.stage.globals[global];
                declared.initial = declared.initial.take().or(constant);
                Value::at(declared.ty.clone(), Origin::Global(Place { global, path: Vec::new() }))
            }
        };
        self.bind(name, Symbol::Value(value));
        Ok(())
    }

    /// GLSL section 4.4.6: an atomic counter without an offset follows the last one of its binding.
    fn place_counter(&mut self, ty: &Type, mut layout: Layout) -> Layout {
        if let Type::Basic(Basic::Opaque(Opaque { kind: OpaqueKind::Counter, .. })) = ty.innermost() {
            let next = self.counter_offsets.entry(layout.binding.unwrap_or(0)).or_default();
            let bytes = u32::try_from(ty.components()).unwrap_or(u32::MAX).saturating_mul(4);
            *next = layout.offset.get_or_insert(*next).saturating_add(bytes);
        }
        layout
    }

    /// Declares a global, or adds to what an earlier declaration said.
    fn global(&mut self, name: &str, storage: Storage, form: Form, ty: Type, layout: Layout) -> Result<usize> {
        if *ty.innermost() == Type::Unknown {
            return Err(unreadable(format_args!("texshim does not know the type of {name}")));
        }
        let globals = &mut self.stage.globals;
        limits::RESOURCES.check(globals.len())?;
        let index = *self.global_names.entry((storage, form == Form::Variable, name.into())).or_insert(globals.len());
        let Some(earlier) = globals.get_mut(index) else {
            let (name, used, node) = (name.into(), Default::default(), self.flow.node());
            globals.push(Global { name, storage, form, ty, layout, initial: None, used, matters: false, node });
            return Ok(index);
        };
        let (location, binding) =
            (layout.location.or(earlier.layout.location), layout.binding.or(earlier.layout.binding));
        earlier.layout = Layout { location, binding, ..layout };
        earlier.ty = ty.sized_like(&earlier.ty);
        Ok(index)
    }

    fn block(&mut self, block: &'a ast::Block) -> Result {
        let Qualifiers { storage, layout, .. } = self.qualifiers_with_defaults(Some(&block.qualifier))?;
        let (name, fields) = (block.name.as_str(), self.fields(&block.fields, &layout)?);
        let names = block.fields.iter().flat_map(|field| &field.identifiers).map(|declared| declared.ident.as_str());
        if name.starts_with("gl_") && block.identifier.is_none() {
            // The members of this one are variables of their own, which it only redeclares.
            return names.zip(fields).try_for_each(|(name, Field { ty, layout, .. })| {
                self.variable(name, ty, &Qualifiers { storage, layout, ..Qualifiers::default() }, None)
            });
        }
        let instance = block.identifier.as_ref();
        let ty = Type::of_fields(name.into(), fields)?;
        let ty = self.arrayed(ty, instance.and_then(|instance| instance.array_spec.as_ref()))?;
        let form = if instance.is_some() { Form::InstanceBlock } else { Form::OpenBlock };
        let global = self.global(name, storage, form, ty.clone(), layout)?;
        let part = |ty: &Type, path| Symbol::Value(Value::at(ty.clone(), Origin::Global(Place { global, path })));
        match instance {
            Some(instance) => self.bind(instance.ident.as_str(), part(&ty, Vec::new())),
            None => (names.zip(ty.fields()).enumerate())
                .for_each(|(position, (name, field))| self.bind(name, part(&field.ty, vec![Step::Field(position)]))),
        }
        Ok(())
    }
}

impl super::Stage {
    pub fn setting(&self, storage: Storage, name: &str) -> Option<u32> {
        self.settings.get(&(storage, name.into())).copied()
    }

    pub fn work_group_size(&self) -> [u32; 3] {
        ["local_size_x", "local_size_y", "local_size_z"].map(|name| self.setting(Storage::In, name).unwrap_or(1))
    }
}
