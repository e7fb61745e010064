# The release build (through prebuildify). Sources and flags come from scripts/native-config.mjs.
{
  'targets': [{
    'target_name': 'lapack_native',
    'sources': ['<!@(node scripts/native-config.mjs sources <(target_arch))'],
    'include_dirs': ['<!@(node scripts/native-config.mjs includes <(target_arch))'],
    'defines': ['<!@(node scripts/native-config.mjs defines <(target_arch))'],
    'libraries': ['<!@(node scripts/native-config.mjs libraries <(target_arch))'],
    'variables': {'flags': ['<!@(node scripts/native-config.mjs cflags <(target_arch))']},
    'cflags_cc': ['<@(flags)'],
    'xcode_settings': {'OTHER_CPLUSPLUSFLAGS': ['<@(flags)']},
    'msvs_settings': {'VCCLCompilerTool': {'AdditionalOptions': ['<@(flags)']}},
  }],
}
