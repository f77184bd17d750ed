# Turns texshim.h into a table of its GL enums, and a caller for each GL function, whose arguments come from input.h.

/^#define GL_/ && $3 ~ /^0x/ { enums = enums "    " $2 ",\n" }

/^[A-Za-z].*[ *]gl[A-Z][A-Za-z0-9_]*\(.*\);$/ {
    name = $0; sub(/\(.*/, "", name); sub(/.*[ *]/, "", name)
    list = $0; sub(/^[^(]*\(/, "", list); sub(/\);$/, "", list)
    count = list == "void" ? 0 : split(list, parameters, ", ")
    print "static void call_" name "(void)\n{"
    arguments = ""
    for (i = 1; i <= count; i++) {
        parameter = parameters[i]; sub(/.*[ *]/, "", parameter)
        type = parameters[i]; sub(/ .*/, "", type)
        if (parameters[i] ~ /\*/) value = "any_pointer()"
        else if (type ~ /PROC/) value = "any_callback()"
        else if (type == "GLenum" || tolower(parameter) == "internalformat") value = "any_enum(\"" tolower(parameter) "\")"
        else if (type ~ /ptr/) value = "any_offset()"
        else if (type ~ /float|double|clamp/) value = "any_float()"
        else if (type == "GLbitfield") value = "any_bits()"
        else value = parameter == "param" ? "any_value()" : "any_int()"
        print "    " parameters[i] " = " value ";"
        arguments = arguments (i > 1 ? ", " : "") parameter
    }
    print "    " name "(" arguments ");\n}\n"
    commands = commands "    {\"" name "\", call_" name "},\n"
}

END {
    print "const struct command commands[] = {\n" commands "};"
    print "const size_t command_count = sizeof commands / sizeof *commands;\n"
    print "const GLenum all_enums[] = {\n" enums "};"
    print "const size_t all_enum_count = sizeof all_enums / sizeof *all_enums;"
}

BEGIN { print "#include \"input.h\"\n" }
