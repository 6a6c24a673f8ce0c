cliqued_plugin(github cliqued_plugin_kit absl::strings)
