/*
 * texshim's own API as it was released. Lines are only ever added: a compiler rejects a declaration that differs from
 * the header's. Its structs are opaque, so there is no layout to keep.
 */
#include <texshim.h>

_Static_assert(TEXSHIM_OK == 0 && TEXSHIM_ERROR_ARGUMENT == 1 && TEXSHIM_ERROR_BUSY == 2 && TEXSHIM_ERROR_MEMORY == 3 &&
                   TEXSHIM_ERROR_INTERNAL == 4 && TEXSHIM_ERROR_FILE == 5,
               "the statuses keep their numbers");

typedef int texshim_status;
typedef void *(*texshim_lookup)(const char *);
typedef struct texshim_config texshim_config;
typedef struct texshim_context texshim_context;

texshim_config *texshim_config_create(void);
void texshim_config_destroy(texshim_config *);
texshim_status texshim_config_set(texshim_config *, const char *, const char *);
texshim_status texshim_setting_check(const char *, const char *);
texshim_status texshim_config_set_profile(texshim_config *, const char *);
texshim_status texshim_config_set_extensions(texshim_config *, const char *);
texshim_status texshim_config_set_limit(texshim_config *, unsigned int, int64_t);
texshim_status texshim_config_set_memory_budget(texshim_config *, uint64_t);
texshim_context *texshim_context_create(const texshim_config *, texshim_context *);
texshim_status texshim_make_current(texshim_context *);
texshim_context *texshim_current_context(void);
texshim_status texshim_context_reset(texshim_context *, const texshim_config *);
texshim_status texshim_context_destroy(texshim_context *);
void *texshim_get_proc_address(const char *);
const char *texshim_config_describe(const texshim_config *);
texshim_status texshim_config_save(const texshim_config *, const char *);
texshim_status texshim_config_copy_driver(texshim_config *, texshim_lookup);
const char *texshim_last_error_message(texshim_context *);
int64_t texshim_live_texture_count(texshim_context *);
int64_t texshim_live_texture_names(texshim_context *, unsigned int *, size_t);
int64_t texshim_live_texture_bytes(texshim_context *);
const char *texshim_describe_live_textures(texshim_context *);
texshim_status texshim_fail_allocation(texshim_context *, uint64_t);
texshim_status texshim_save_png(texshim_context *, unsigned int, int, int, const char *);
const char *texshim_status_message(void);
const char *texshim_version(void);
texshim_status texshim_keep_warnings(texshim_context *);
const char *texshim_take_warnings(texshim_context *);
const char *texshim_why_incomplete(texshim_context *, unsigned int, unsigned int);
const char *texshim_take_errors(texshim_context *);
texshim_status texshim_expect_error(unsigned int);
int64_t texshim_drop_expectations(void);
texshim_status texshim_begin_test(void);
const char *texshim_test_findings(const char *);
