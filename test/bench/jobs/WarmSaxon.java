// What real-sheet.mjs does, with Saxon-HE. The sheet is compiled once.
// Usage: java -cp Saxon-HE.jar WarmSaxon.java SHEET INPUT OUTPUT WARM_UP_SECONDS TIMED_SECONDS [NAME=VALUE...]
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.*;

public class WarmSaxon {
  public static void main(String[] words) throws Exception {
    Processor processor = new Processor(false);
    XsltExecutable sheet = processor.newXsltCompiler().compile(new StreamSource(new File(words[0])));
    Callable<byte[]> once = () -> {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      XsltTransformer transformer = sheet.load();
      for (int i = 5; i < words.length; i++) {
        String[] pair = words[i].split("=", 2);
        transformer.setParameter(new QName(pair[0]), new XdmAtomicValue(pair[1], ItemType.UNTYPED_ATOMIC));
      }
      transformer.setMessageListener((content, terminate, place) -> {});
      transformer.setBaseOutputURI(new File(words[2]).toURI().toString());
      transformer.setSource(new StreamSource(new File(words[1])));
      transformer.setDestination(processor.newSerializer(bytes));
      transformer.transform();
      return bytes.toByteArray();
    };
    Files.write(Path.of(words[2]), once.call());
    secondsEach(once, Double.parseDouble(words[3]));
    System.out.println("{\"seconds\":" + secondsEach(once, Double.parseDouble(words[4])) + "}");
  }

  static double secondsEach(Callable<byte[]> once, double duration) throws Exception {
    long start = System.nanoTime();
    int documents = 0;
    for (; documents < 3 || System.nanoTime() - start < duration * 1e9; documents++) once.call();
    return (System.nanoTime() - start) / 1e9 / documents;
  }
}
