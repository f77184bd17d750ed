// Calls from the edges of a process's and a thread's life.
#include <pthread.h>

#include <thread>

#include "expect.h"

static void use_gl()
{
    GLuint texture = new_texture(4);
    write_texel(9);
    EXPECT_EQ(read_texel(texture), 9);
    glBindTexture(GL_RGBA, 0);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

static GLuint made_before_main;

__attribute__((constructor(101))) static void before_main()
{
    made_before_main = new_texture(4);
    write_texel(5);
}

__attribute__((destructor(101))) static void after_main()
{
    EXPECT_EQ(read_texel(made_before_main), 5);
}

static void a_constructor_and_a_destructor_share_the_main_context()
{
    EXPECT_EQ(read_texel(made_before_main), 5);
}

static void exit_handlers_can_call_gl()
{
    atexit(use_gl);
}

static texshim_context *ended;

static void expect_freed(texshim_context *context)
{
    EXPECT(context != nullptr);
    EXPECT_EQ(texshim_make_current(context), TEXSHIM_ERROR_ARGUMENT);
}

static void a_thread_takes_its_implicit_context_with_it()
{
    for (int round = 0; round < 20; round++) {
        std::thread([] { use_gl(), ended = texshim_current_context(); }).join();
        expect_freed(ended);
    }
}

static void a_thread_lets_go_of_the_context_that_it_was_given()
{
    texshim_context *context = texshim_context_create(nullptr, texshim_current_context());
    std::thread([=] { texshim_make_current(context), use_gl(); }).join();
    EXPECT_EQ(texshim_context_reset(context, nullptr), TEXSHIM_OK);
    texshim_context_destroy(context);
}

static void a_thread_local_destructor_still_has_its_textures()
{
    struct Owner {
        GLuint texture = 0;
        ~Owner() { EXPECT(glIsTexture(texture)), ended = texshim_current_context(); }
    };
    std::thread([] {
        thread_local Owner owner; // made before the context, so a plain thread-local context would go first
        owner.texture = new_texture(4);
    }).join();
    expect_freed(ended);
}

static void a_key_destructor_that_runs_after_ours_can_call_gl()
{
    static pthread_key_t key;
    pthread_key_create(&key, [](void *) { use_gl(), ended = texshim_current_context(); });
    std::thread([] { use_gl(), pthread_setspecific(key, &key); }).join();
    expect_freed(ended);
}

RUN_CASES(CASE(a_constructor_and_a_destructor_share_the_main_context), CASE(exit_handlers_can_call_gl),
          CASE(a_thread_takes_its_implicit_context_with_it), CASE(a_thread_lets_go_of_the_context_that_it_was_given),
          CASE(a_thread_local_destructor_still_has_its_textures), CASE(a_key_destructor_that_runs_after_ours_can_call_gl))
