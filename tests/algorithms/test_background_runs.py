"""QGIS crashes if a worker thread looks into the project while the main one draws."""

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from hatake.algorithms.panel.recipes import Recipe
from support.files import category_names
from support.qgis_app import Feedback
from support.scenes import CROPS, stripe_scene


@pytest.mark.parametrize("name", ["maximumlikelihood", "cropmap"])
def test_a_run_on_a_selection_survives_drawing_and_is_recorded(name, tmp_path):
    scene, project = stripe_scene(tmp_path), QgsProject.instance()
    image, fields = project.addMapLayers([QgsRasterLayer(scene.image, "a"), QgsVectorLayer(scene.training, "b")])
    fields.selectByExpression(f"crop <> '{CROPS[0]}'")
    algorithm = QgsApplication.processingRegistry().algorithmById(f"hatake:{name}")
    kept = []
    for number in range(5):
        context, feedback, done, output = QgsProcessingContext(), Feedback(), [], str(tmp_path / f"{number}.tif")
        context.setProject(project)
        selection = QgsProcessingFeatureSourceDefinition(fields.id(), True)
        given = {"INPUT": image.id(), "TRAINING": selection, "CLASS_FIELD": "crop", "OUTPUT": output}
        task = QgsProcessingAlgRunnerTask(algorithm, given, context, feedback)
        task.executed.connect(lambda is_successful, _, done=done: done.append(is_successful))
        kept.append((context, feedback, task))
        QgsApplication.taskManager().addTask(task)
        while not done:
            project.createExpressionContextScope()
            QgsApplication.processEvents()
        assert done == [True], feedback.textLog()
    assert set(category_names(output).values()) - {"Unclassified"} == set(CROPS[1:])
    assert Recipe.of(QgsRasterLayer(output)).parameters["TRAINING"].selectedFeaturesOnly
