/* What the programs here share. Each plays the scene that its first argument names. */
#pragma once
#include <stddef.h>

struct scene {
    const char *name;
    void (*play)(void);
};

#define SCENE(function) {#function, function}

/* The words after the scene's name. */
extern char **scene_arguments;

/* With WITH_EGL it makes a context first. Returns the exit status. */
int play_scene(char **argv, const struct scene *scenes, size_t count);

/* Ends the program with status 97 unless the condition holds. */
#define REQUIRE(condition) require(condition, #condition, __LINE__)
void require(int holds, const char *condition, int line);
