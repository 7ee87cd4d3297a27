"""The user's settings, validated."""

from ifccheck.settings.loading import LoadedSettings, SettingsSource, load_settings
from ifccheck.settings.schema import Settings

__all__ = ["LoadedSettings", "Settings", "SettingsSource", "load_settings"]
