"""Hatake's public Python interface. Every other module may change between releases."""

from .assessment.strata import STRATUM_FIELDS
from .base.messages import Cancelled, HatakeError
from .base.run import Run
from .classification.features import FeatureKind
from .classification.gaussian.reliability import Rule
from .classification.paddy.training import Cascade
from .io.files.vector_files import read_vectors
from .io.raster.grid import Extent
from .io.raster.header import RasterSource
from .io.raster.masks import ClassMask
from .io.sources.class_patches import sample_class_map
from .io.sources.screening.index_scales import NdviScale
from .io.sources.screening.observations import SeriesOptions
from .io.sources.screening.quality_bands import QualityCoding
from .io.stac.connection import Proxy
from .io.stac.items import ImagerySource
from .jobs.assess.accuracy import map_accuracy
from .jobs.assess.class_areas import class_areas
from .jobs.assess.validation_points import validation_points
from .jobs.change.compare_maps import compare_maps
from .jobs.change.vegetation_change import Detection, vegetation_change
from .jobs.classify.clean_map import clean_map
from .jobs.classify.crops import ClassifyMethod, Untrained, classify
from .jobs.classify.feature_choice import FeatureChoice
from .jobs.classify.gaussian import maximum_likelihood, reliability_classification
from .jobs.classify.one_crop import map_one_crop
from .jobs.classify.paddy import paddy_detection
from .jobs.classify.parcels import FOUND_FIELDS
from .jobs.classify.training_statistics import training_statistics
from .jobs.cover.estimate_endmembers import EndmemberMethod, estimate_endmembers
from .jobs.cover.unmix import UnmixingMethod, unmix
from .jobs.fields.find_fields import find_fields
from .jobs.prepare.get_imagery import get_imagery
from .jobs.prepare.mask_clouds import mask_clouds
from .jobs.prepare.medians import Composite
from .jobs.prepare.pansharpen import SharpeningMethod, pansharpen
from .jobs.prepare.prepare_scene import prepare_scene
from .jobs.prepare.season_composite import season_composite
from .jobs.prepare.spectral_indices import spectral_indices
from .jobs.prepare.stack_scenes import stack_scenes
from .jobs.sample.folder import sample_data
from .jobs.series.build_series import build_time_series
from .jobs.series.crop_cycles import crop_cycles
from .jobs.series.field_series import field_series
from .jobs.series.wavelet_features import wavelet_features
from .jobs.shared.training_data import Training
from .phenology.features import WaveletMethod
from .phenology.rules import CycleRules
from .unmixing.crop_and_soil import Conditions
from .values.zones import Zones

__all__ = [
    "FOUND_FIELDS",
    "STRATUM_FIELDS",
    "Cancelled",
    "Cascade",
    "ClassMask",
    "ClassifyMethod",
    "Composite",
    "Conditions",
    "CycleRules",
    "Detection",
    "EndmemberMethod",
    "Extent",
    "FeatureChoice",
    "FeatureKind",
    "HatakeError",
    "ImagerySource",
    "NdviScale",
    "Proxy",
    "QualityCoding",
    "RasterSource",
    "Rule",
    "Run",
    "SeriesOptions",
    "SharpeningMethod",
    "Training",
    "UnmixingMethod",
    "Untrained",
    "WaveletMethod",
    "Zones",
    "build_time_series",
    "class_areas",
    "classify",
    "clean_map",
    "compare_maps",
    "crop_cycles",
    "estimate_endmembers",
    "field_series",
    "find_fields",
    "get_imagery",
    "map_accuracy",
    "map_one_crop",
    "mask_clouds",
    "maximum_likelihood",
    "paddy_detection",
    "pansharpen",
    "prepare_scene",
    "read_vectors",
    "reliability_classification",
    "sample_class_map",
    "sample_data",
    "season_composite",
    "spectral_indices",
    "stack_scenes",
    "training_statistics",
    "unmix",
    "validation_points",
    "vegetation_change",
    "wavelet_features",
]
