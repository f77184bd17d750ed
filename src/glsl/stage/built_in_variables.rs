//! The built-in variables (GLSL chapter 7), declared in GLSL. Only those that a stage names are parsed.

use std::fmt::Write;

use crate::glsl::syntax::{self, Shader};
use crate::glsl::{Dialect, Result, STAGES, limits};

/// A line has the stages, by the letters of `LETTERS`, then a type, and the variables or the one block of that type.
const DECLARATIONS: &str = "\
v|in int|gl_VertexID gl_InstanceID gl_InstanceIDARB gl_BaseVertex gl_BaseInstance gl_DrawID
v|in int|gl_BaseVertexARB gl_BaseInstanceARB gl_DrawIDARB
v|in vec4|gl_Vertex gl_Color gl_SecondaryColor gl_MultiTexCoord0 gl_MultiTexCoord1 gl_MultiTexCoord2 gl_MultiTexCoord3
v|in vec4|gl_MultiTexCoord4 gl_MultiTexCoord5 gl_MultiTexCoord6 gl_MultiTexCoord7
v|in vec3|gl_Normal
v|in float|gl_FogCoord
veg|out vec4|gl_Position gl_ClipVertex gl_FrontColor gl_BackColor gl_FrontSecondaryColor gl_BackSecondaryColor
veg|out vec4|gl_TexCoord[]
veg|out float|gl_PointSize gl_ClipDistance[] gl_CullDistance[] gl_FogFragCoord
veg|out int|gl_Layer gl_ViewportIndex
ceg|in gl_PerVertex { VERTEX }|gl_in[]
c|out gl_PerVertex { VERTEX }|gl_out[]
ce|in int|gl_PatchVerticesIn gl_PrimitiveID
cg|in int|gl_InvocationID
c|patch out float|gl_TessLevelOuter[4] gl_TessLevelInner[2]
e|patch in float|gl_TessLevelOuter[4] gl_TessLevelInner[2]
e|in vec3|gl_TessCoord
g|in int|gl_PrimitiveIDIn
g|out int|gl_PrimitiveID
f|in vec4|gl_FragCoord gl_Color gl_SecondaryColor gl_TexCoord[]
f|in vec2|gl_PointCoord gl_SamplePosition
f|in float|gl_FogFragCoord gl_ClipDistance[] gl_CullDistance[]
f|in int|gl_PrimitiveID gl_SampleID gl_SampleMaskIn[1] gl_Layer gl_ViewportIndex
f|in bool|gl_FrontFacing gl_HelperInvocation
f|out vec4|gl_FragColor gl_FragData[8] gl_LastFragData[8]
f|out float|gl_FragDepth gl_FragDepthEXT
f|out int|gl_SampleMask[1]
k|in uvec3|gl_NumWorkGroups gl_WorkGroupID gl_LocalInvocationID gl_GlobalInvocationID
k|in uint|gl_LocalInvocationIndex
*|uniform int|gl_NumSamples
*|uniform struct { float near, far, diff; }|gl_DepthRange
*|uniform mat4|gl_ModelViewMatrix gl_ProjectionMatrix gl_ModelViewProjectionMatrix gl_TextureMatrix[8]
*|uniform mat4|gl_ModelViewMatrixInverse gl_ProjectionMatrixInverse gl_ModelViewProjectionMatrixInverse
*|uniform mat4|gl_ModelViewMatrixTranspose gl_ProjectionMatrixTranspose gl_ModelViewProjectionMatrixTranspose
*|uniform mat4|gl_ModelViewMatrixInverseTranspose gl_ProjectionMatrixInverseTranspose
*|uniform mat4|gl_ModelViewProjectionMatrixInverseTranspose gl_TextureMatrixInverse[8] gl_TextureMatrixTranspose[8]
*|uniform mat4|gl_TextureMatrixInverseTranspose[8]
*|uniform mat3|gl_NormalMatrix
*|uniform float|gl_NormalScale
*|uniform vec4|gl_ClipPlane[8] gl_TextureEnvColor[8] gl_EyePlaneS[8] gl_EyePlaneT[8] gl_EyePlaneR[8] gl_EyePlaneQ[8]
*|uniform vec4|gl_ObjectPlaneS[8] gl_ObjectPlaneT[8] gl_ObjectPlaneR[8] gl_ObjectPlaneQ[8]
*|uniform struct { float size, sizeMin, sizeMax, fadeThresholdSize, distanceConstantAttenuation, \
    distanceLinearAttenuation, distanceQuadraticAttenuation; }|gl_Point
*|uniform struct { vec4 emission, ambient, diffuse, specular; float shininess; }|gl_FrontMaterial gl_BackMaterial
*|uniform struct { vec4 ambient, diffuse, specular, position, halfVector; vec3 spotDirection; float spotExponent, \
    spotCutoff, spotCosCutoff, constantAttenuation, linearAttenuation, quadraticAttenuation; }|gl_LightSource[8]
*|uniform struct { vec4 ambient; }|gl_LightModel
*|uniform struct { vec4 sceneColor; }|gl_FrontLightModelProduct gl_BackLightModelProduct
*|uniform struct { vec4 ambient, diffuse, specular; }|gl_FrontLightProduct[8] gl_BackLightProduct[8]
*|uniform struct { vec4 color; float density, start, end, scale; }|gl_Fog
*|const int|gl_MaxLights=8 gl_MaxClipPlanes=8 gl_MaxClipDistances=8 gl_MaxCullDistances=8 gl_MaxTextureUnits=8
*|const int|gl_MaxTextureCoords=8 gl_MaxDrawBuffers=8 gl_MaxVertexAttribs=16 gl_MaxPatchVertices=32 gl_MaxImageUnits=8
*|const int|gl_MaxTextureImageUnits=32 gl_MaxVertexTextureImageUnits=32 gl_MaxVaryingVectors=32 gl_MaxViewports=16
*|const int|gl_MaxVaryingFloats=128 gl_MaxVaryingComponents=128 gl_MaxCombinedClipAndCullDistances=8
*|const int|gl_MaxVertexUniformVectors=1024 gl_MaxFragmentUniformVectors=1024
*|const int|gl_MaxVertexUniformComponents=4096 gl_MaxFragmentUniformComponents=4096
*|const int|gl_MaxVertexOutputComponents=128 gl_MaxTessControlInputComponents=128 gl_MaxTessControlOutputComponents=128
*|const int|gl_MaxTessPatchComponents=128 gl_MaxTessEvaluationInputComponents=128 gl_MaxGeometryInputComponents=128
*|const int|gl_MaxTessEvaluationOutputComponents=128 gl_MaxGeometryOutputComponents=128
*|const int|gl_MaxFragmentInputComponents=128";

const LETTERS: [char; STAGES.len()] = ['v', 'c', 'e', 'g', 'f', 'k'];

const VERTEX: &str = "vec4 gl_Position; float gl_PointSize, gl_ClipDistance[], gl_CullDistance[], gl_FogFragCoord; \
    vec4 gl_ClipVertex, gl_FrontColor, gl_BackColor, gl_FrontSecondaryColor, gl_BackSecondaryColor, gl_TexCoord[];";

/// What `ftransform` reads.
pub const TRANSFORMED: [&str; 2] = ["gl_ModelViewProjectionMatrix", "gl_Vertex"];

pub fn declare(kind: crate::gl::GLenum, shaders: &[Shader]) -> Result<Shader> {
    let letter = LETTERS[STAGES.iter().position(|&stage| stage == kind).unwrap_or(0)];
    let is_named = |name: &str| shaders.iter().any(|shader| shader.built_ins.binary_search(&name.into()).is_ok());
    let is_needed = |name: &str| is_named(name) || (TRANSFORMED.contains(&name) && is_named("ftransform"));
    let mut source = String::new();
    for line in DECLARATIONS.lines() {
        let [stages, ty, variables] = line.split('|').collect::<Vec<_>>()[..] else { continue };
        for variable in variables.split(' ').filter(|_| stages.contains([letter, '*'])) {
            if variable.split(['[', '=']).next().is_some_and(is_needed) {
                _ = writeln!(source, "{} {variable};", ty.replace("VERTEX", VERTEX));
            }
        }
    }
    let dialect = Dialect { is_es: false, has_extension: &|_| false };
    syntax::parse(source.as_bytes(), dialect, &mut limits::TOKENS.budget())
}
