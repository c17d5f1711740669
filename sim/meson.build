lika_sim_sources = files(
  'sim.c',
  'sim_answer.c',
  'sim_cable.c',
  'sim_clocked.c',
  'sim_commands.c',
  'sim_exchange.c',
  'sim_facts.c',
  'sim_faults.c',
  'sim_incremental.c',
  'sim_motion.c',
  'sim_panasonic.c',
  'sim_ports.c',
  'sim_position.c',
  'sim_registers.c',
  'sim_rs485.c',
)

liblika_sim = build_target(
  'lika-sim',
  lika_sim_sources,
  link_with: liblika,
  build_by_default: top_level,
  kwargs: library_settings,
)
lika_sim_dep = declare_dependency(link_with: liblika_sim, dependencies: lika_public_dep)
meson.override_dependency('lika-sim', lika_sim_dep)

# The project's own programs link statically, as with lika_dep.
if top_level and library_kind != 'static'
  lika_sim_dep = declare_dependency(
    link_with: static_library(
      'lika-sim-objects',
      objects: liblika_sim.extract_all_objects(recursive: false),
    ),
    dependencies: lika_dep,
  )
endif
