"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .assess.accuracy import Accuracy
from .assess.classareas import ClassAreas
from .assess.validationpoints import ValidationPoints
from .change.comparemaps import CompareMaps
from .change.estimateendmembers import EstimateEndmembers
from .change.unmix import Unmix
from .change.vegetationchange import VegetationChange
from .classify.classify import Classify
from .classify.cleanmap import CleanMap
from .classify.findfields import FindFields
from .classify.maximumlikelihood import MaximumLikelihood
from .classify.onecrop import OneCrop
from .classify.reliabilityclassification import ReliabilityClassification
from .classify.trainingstatistics import TrainingStatistics
from .framework.base import ICONS, HatakeAlgorithm
from .paddy.cropcycles import CropCycles
from .paddy.fieldseries import FieldSeries
from .paddy.paddydetection import PaddyDetection
from .paddy.waveletfeatures import WaveletFeatures
from .prepare.buildtimeseries import BuildTimeSeries
from .prepare.getimagery import GetImagery
from .prepare.maskclouds import MaskClouds
from .prepare.pansharpen import Pansharpen
from .prepare.preparescene import PrepareScene
from .prepare.sampledata import SampleData
from .prepare.seasoncomposite import SeasonComposite
from .prepare.spectralindices import SpectralIndices
from .prepare.stackscenes import StackScenes
from .workflows.cropcover import CropCover
from .workflows.cropmap import CropMap
from .workflows.lossandcover import LossAndCover
from .workflows.paddycropping import PaddyCropping
from .workflows.seasonoccupancy import SeasonOccupancy
from .workflows.sharpenifpan import SharpenIfPan
from .workflows.studyareacropmap import StudyAreaCropMap
from .workflows.vegetationloss import VegetationLoss

ALGORITHMS: tuple[type[HatakeAlgorithm], ...] = (
    SampleData,
    GetImagery,
    PrepareScene,
    MaskClouds,
    StackScenes,
    SpectralIndices,
    SeasonComposite,
    Pansharpen,
    BuildTimeSeries,
    Classify,
    OneCrop,
    FindFields,
    TrainingStatistics,
    MaximumLikelihood,
    ReliabilityClassification,
    CleanMap,
    ClassAreas,
    ValidationPoints,
    Accuracy,
    VegetationChange,
    CompareMaps,
    Unmix,
    EstimateEndmembers,
    WaveletFeatures,
    PaddyDetection,
    CropCycles,
    FieldSeries,
    StudyAreaCropMap,
    CropMap,
    SeasonOccupancy,
    CropCover,
    PaddyCropping,
    VegetationLoss,
    SharpenIfPan,
    LossAndCover,
)


class HatakeProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "hatake"

    def name(self) -> str:
        return "Hatake"

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICONS / "hatake.svg")

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """QGIS 4 asks this in place of the extensions."""
        return [("GTiff", extension) for extension in self.supportedOutputRasterLayerExtensions()]

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
