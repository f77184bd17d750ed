//! The S3TC encoder.

use texpresso::{Algorithm, COLOUR_WEIGHTS_UNIFORM, Format, Params};

use crate::format::Codec;

pub fn encode(codec: Codec, texels: &[[u8; 4]; 16], block: &mut [u8]) {
    let (format, texels) = match codec {
        Codec::Dxt1 => (Format::Bc1, texels.map(|[red, green, blue, _]| [red, green, blue, u8::MAX])),
        Codec::Dxt1Alpha => (Format::Bc1, *texels),
        Codec::Dxt3 => (Format::Bc2, *texels),
        _ => (Format::Bc3, *texels),
    };
    let params =
        Params { algorithm: Algorithm::RangeFit, weights: COLOUR_WEIGHTS_UNIFORM, weigh_colour_by_alpha: false };
    format.compress_block_masked(texels, u16::MAX.into(), params, block);
}
