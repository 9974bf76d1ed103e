"""The classifier of docs/architecture.md: each pixel takes the nearest class mean."""

import numpy as np

from hatake.core.base.documents import number_array
from hatake.core.base.messages import Message
from hatake.core.classification.model import softmax
from hatake.core.classification.space import ImageMethod, ImageModel


class NearestMean(ImageModel):
    FORMAT = "nearest-mean"
    VERSION = 1

    def __init__(self, space, legend, means):
        super().__init__(space, legend)
        self.means = means

    def describe(self):
        return Message("Each pixel takes the nearest class mean.")

    def probabilities(self, values):
        return softmax(-np.square(values - self.means[:, :, None]).sum(axis=1)).astype(np.float32)

    def to_dict(self):
        return {**super().to_dict(), "means": self.means.tolist()}

    @classmethod
    def from_dict(cls, document, version):
        space, legend = cls.read_common(document)
        return cls(space, legend, number_array(document["means"], len(legend.classes), space.size))


class NearestMeanMethod(ImageMethod):
    def learn(self, samples, run):
        means = [samples.of_class(index).mean(axis=1) for index in range(len(samples.names))]
        return NearestMean(self.space, self.legend, np.array(means))
