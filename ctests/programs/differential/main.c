/* Links the shaders of piglit's installed scripts on texshim and on llvmpipe, and compares the interfaces.
 *
 *   programs-differential [--all | --count N] [--seed N] [--verbose] [--library FILE] [FOLDER or SCRIPT...]
 *
 * Without --all it takes a sample from each folder. */
#include <ftw.h>
#include <getopt.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "compare.h"

static struct gl_context *ours[2], *mesa[2]; /* desktop, then ES */
static bool is_verbose;
static const char *library = TEXSHIM_BUILT_LIBRARY;
static char **paths;
static size_t path_count;

/* Mesa crashes on a few scripts, so they run in a child that shares this, and that is replaced when it dies. */
static struct {
    size_t next;
    bool is_in_mesa;
    int refused, crashed, passed, failed;
    struct tally tally;
} *run;

static struct gl_context *open_or_exit(enum gl_platform platform, const char *file, const char *profile)
{
    struct gl_context *context = gl_open(&(struct gl_request){platform, file, profile});
    if (!context) {
        fprintf(stderr, "cannot open %s: %s\n", profile, gl_open_error());
        exit(2);
    }
    gl_release(context);
    return context;
}

static void try_program(const char *path, const struct script *script, const struct shader *shaders, int count)
{
    run->is_in_mesa = true;
    struct interface theirs = link_and_ask(mesa[script->is_es], shaders, count, script->is_separable);
    gl_release(mesa[script->is_es]);
    run->is_in_mesa = false;
    if (theirs.is_linked) {
        struct interface mine = link_and_ask(ours[script->is_es], shaders, count, script->is_separable);
        gl_release(ours[script->is_es]);
        ++*(compare(path, script, &mine, &theirs, is_verbose, &run->tally) ? &run->passed : &run->failed);
        free(mine.resources);
    }
    run->refused += !theirs.is_linked;
    free(theirs.resources);
}

static void try_script(const char *path)
{
    struct script script;
    if (!read_script(path, &script)) {
        printf("%s cannot be read\n", path);
        run->failed++;
    }
    int together = script.is_separable ? 1 : script.count;
    for (int first = 0; first < script.count; first += together)
        try_program(path, &script, &script.shaders[first], together);
    free_script(&script);
}

static void work(void)
{
    for (int is_es = 0; is_es < 2; is_es++) {
        mesa[is_es] = open_or_exit(PLATFORM_EGL, NULL, is_es ? "es 3.2" : "4.5 compat");
        ours[is_es] = open_or_exit(PLATFORM_TEXSHIM, library, is_es ? "es 3.2" : "4.5 compat");
    }
    setrlimit(RLIMIT_DATA, &(struct rlimit){768 << 20, 768 << 20});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    while (run->next < path_count) {
        alarm(20);
        try_script(paths[run->next++]);
    }
    _exit(0);
}

static void try_scripts(void)
{
    while (run->next < path_count) {
        size_t first = run->next;
        int status = -1;
        pid_t child = fork();
        if (child == 0)
            work();
        if (waitpid(child, &status, 0) != child || run->next == first)
            exit(2);
        if (status != 0) {
            printf("%s: %s crashes or hangs\n", paths[run->next - 1], run->is_in_mesa ? "llvmpipe" : "texshim");
            ++*(run->is_in_mesa ? &run->crashed : &run->failed);
        }
    }
}

static int add_path(const char *path, const struct stat *status, int type)
{
    (void)status;
    const char *suffix = strrchr(path, '.');
    if (type == FTW_F && suffix && !strcmp(suffix, ".shader_test")) {
        paths = reallocarray(paths, path_count + 1, sizeof *paths);
        paths[path_count++] = strdup(path);
    }
    return 0;
}

static int by_name(const void *one, const void *other)
{
    return strcmp(*(char *const *)one, *(char *const *)other);
}

/* Takes `wanted` of the scripts, each as likely as any other, in the order of their names. */
static void add_folder(const char *folder, size_t wanted, uint64_t state)
{
    size_t first = path_count, kept = first;
    if (ftw(folder, add_path, 16) != 0 || path_count == first) {
        fprintf(stderr, "%s has no .shader_test files; is piglit installed?\n", folder);
        exit(2);
    }
    qsort(paths + first, path_count - first, sizeof *paths, by_name);
    for (size_t i = first; i < path_count; i++) {
        state = state * 6364136223846793005u + 1442695040888963407u;
        if ((state >> 33) % (path_count - i) < wanted - (kept - first))
            paths[kept++] = paths[i];
        else
            free(paths[i]);
    }
    path_count = kept;
}

int main(int argc, char **argv)
{
    static const struct option options[] = {
        {"all", no_argument, NULL, 'a'}, {"count", required_argument, NULL, 'c'}, {"verbose", no_argument, NULL, 'v'},
        {"seed", required_argument, NULL, 's'}, {"library", required_argument, NULL, 'l'}, {0},
    };
    size_t wanted = 200;
    uint64_t seed = 1;
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        switch (option) {
        case 'a': wanted = SIZE_MAX; break;
        case 'c': wanted = strtoull(optarg, NULL, 0); break;
        case 's': seed = strtoull(optarg, NULL, 0); break;
        case 'v': is_verbose = true; break;
        case 'l': library = optarg; break;
        default: return 2;
        }
    }
    setlinebuf(stdout);
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    for (int i = optind; i < argc; i++)
        add_folder(argv[i], wanted, seed);
    if (optind == argc) {
        add_folder(PIGLIT_FOLDER "/tests", wanted, seed);
        add_folder(PIGLIT_FOLDER "/generated_tests", wanted, seed);
    }
    run = mmap(NULL, sizeof *run, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (run == MAP_FAILED)
        return 2;
    try_scripts();
    printf("%zu scripts; llvmpipe links %d programs, refuses %d and dies on %d\n", path_count,
           run->passed + run->failed, run->refused, run->crashed);
    print_tally(&run->tally);
    run->failed += keeps_too_much(&run->tally, run->passed);
    printf("%d passed, %d failed\n", run->passed, run->failed);
    return run->failed != 0 || run->passed == 0;
}
