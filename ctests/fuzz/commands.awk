# Reads texshim.h, glcorearb.h and legacy.h, in that order, and writes C for each GL function in them.
#
# With write=callers: a table of texshim.h's enums, and of callers whose arguments come from input.h.
# With write=driver: the fake driver's functions.

BEGIN { print "#include \"" (write == "driver" ? "driver.h" : "input.h") "\"\n" }

FNR == 1 { file++; is_in_extensions = 0 }
/^#ifndef GL_ARB_/ { is_in_extensions = 1 }
file == 1 && /^#define GL_/ && $3 ~ /^0x/ { enums = enums "    " $3 ",\n" }
/^GLAPI / { sub(/^GLAPI /, ""); sub(/APIENTRY /, ""); sub(/ \(/, "(") }

function name_of(declaration) { sub(/.*[ *]/, "", declaration); return declaration }

function any(declaration,    parameter, type) {
    parameter = tolower(name_of(declaration))
    type = declaration; sub(/ .*/, "", type)
    if (declaration ~ /GLchar \*const ?\*/) return "any_strings()"
    if (declaration ~ /\*/) return "any_pointer()"
    if (type ~ /PROC/) return "any_callback()"
    if (type ~ /GLsync|GLegl/) return "(" type ")any_offset()"
    if (type == "GLenum" || parameter == "internalformat") return "any_enum(\"" parameter "\")"
    if (type ~ /ptr/) return "any_offset()"
    if (type ~ /float|double|clamp/) return "any_float()"
    if (type == "GLbitfield") return "any_bits()"
    return parameter == "param" ? "any_value()" : "any_int()"
}

function write_caller(    i) {
    print "static void call_" name "(void)\n{"
    for (i = 1; i <= count; i++)
        print "    " parameters[i] " = " any(parameters[i]) ";"
    print "    " name "(" arguments ");\n}\n"
    commands = commands "    {\"" name "\", call_" name "},\n"
    if (file == 1) working++
}

function write_driver_function(    is_void, call) {
    is_void = $0 ~ /^void gl/
    call = "((__typeof__(&" name "))function)(" arguments ");"
    print substr($0, 1, length($0) - 1) "\n{\n    static void *function;"
    print "    if (!driver_admits(\"" name "\", &function))\n        return" (is_void ? ";" : " 0;")
    print "    " (is_void ? "" : "return ") call
    if (is_void)
        print "    driver_returns(" (parameters[count] ~ /^GLint \*/ ? name_of(parameters[count]) : "NULL") ");"
    print "}\n"
}

!is_in_extensions && /^[A-Za-z].*[ *]gl[A-Z][A-Za-z0-9_]*\(.*\);$/ {
    name = $0; sub(/\(.*/, "", name); name = name_of(name)
    if (seen[name]++) next
    list = $0; sub(/^[^(]*\(/, "", list); sub(/\);$/, "", list)
    count = list == "void" ? 0 : split(list, parameters, ", ")
    arguments = ""
    for (i = 1; i <= count; i++)
        arguments = arguments (i > 1 ? ", " : "") name_of(parameters[i])
    if (write != "driver") write_caller()
    else if (name != "glGetError") write_driver_function()
}

END {
    if (write == "driver") exit
    print "const struct command commands[] = {\n" commands "};"
    print "const size_t command_count = sizeof commands / sizeof *commands, texture_command_count = " working ";\n"
    print "const GLenum all_enums[] = {\n" enums "};"
    print "const size_t all_enum_count = sizeof all_enums / sizeof *all_enums;"
}
