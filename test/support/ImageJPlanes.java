import ij.ImagePlus;
import ij.io.Opener;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Prints a line for each TIFF file: "=" and the values of its planes as JSON. */
public class ImageJPlanes {
  public static void main(String[] paths) {
    for (String path : paths) System.out.println("\n=" + planesOf(path));
  }

  static List<String> planesOf(String path) {
    try {
      ImagePlus image = new Opener().openImage(path);
      List<String> planes = new ArrayList<>();
      for (int slice = 1; slice <= image.getStackSize(); slice++) {
        ImageProcessor processor = image.getStack().getProcessor(slice);
        processor.setCalibrationTable(image.getCalibration().getCTable());
        for (int colour = 0; colour < processor.getNChannels(); colour++) {
          ImageProcessor plane = processor.getNChannels() > 1 ? processor.toFloat(colour, null) : processor;
          float[] values = new float[plane.getPixelCount()];
          for (int i = 0; i < values.length; i++) values[i] = plane.getPixelValue(i % plane.getWidth(), i / plane.getWidth());
          planes.add(Arrays.toString(values));
        }
      }
      return planes;
    } catch (RuntimeException error) {
      return null;
    }
  }
}
